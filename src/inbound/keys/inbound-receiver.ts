import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { contextOf, type RequestContext } from '../../auth/request-context.js';
import { type NewTask, TaskCreator } from '../../board/tasks/task-creator.js';
import type { TaskContentDto, TaskView } from '../../board/tasks/task.dto.js';
import { Settings } from '../../platform/config/settings.js';
import { ApiError } from '../../platform/http/api-error.js';
import { readBytes } from '../../platform/http/request-body.js';
import { Idempotency, idempotencyKey } from '../../platform/idempotency/idempotency.js';
import { type Json, stringifyJson } from '../../platform/json/json.js';
import { RateLimiter } from '../../platform/rate-limits/rate-limiter.js';
import {
  InboundRequestLog,
  type RequestResult,
  resultOfError,
} from '../request-log/inbound-request-log.js';
import { InboundKeyRepository, type ReceivingKey } from './inbound-key.repository.js';
import { verifySignature } from './inbound-signature.js';
import { previewOf } from './reading/charset.js';
import { expand, readPayload } from './reading/payload.js';
import { readBatch, readTask } from './reading/task-payload.js';

export interface Received {
  answer: TaskView | TaskView[];
  /** Whether an earlier request with its Idempotency-Key did the work. */
  replayed: boolean;
}

/** What the single and the batch route differ in. */
interface Route {
  maxBytes: number;
  create(ctx: RequestContext, key: ReceivingKey, payload: Json): Promise<Received['answer']>;
}

/** As much of the body as was read, for the request log. */
interface Seen {
  sent?: Buffer;
  expanded?: Buffer;
}

/** Turns a request to an inbound key into tasks, and logs what became of it. */
@Injectable()
export class InboundReceiver {
  constructor(
    private readonly keys: InboundKeyRepository,
    private readonly limiter: RateLimiter,
    private readonly idempotency: Idempotency,
    private readonly tasks: TaskCreator,
    private readonly requests: InboundRequestLog,
    private readonly settings: Settings,
  ) {}

  receiveOne(request: FastifyRequest, token: string): Promise<Received> {
    const { limits } = this.settings;
    return this.receive(request, token, {
      maxBytes: limits.bodyBytes,
      create: (ctx, key, payload) =>
        this.tasks.create(ctx, withDefaults(readTask(payload, limits), key)),
    });
  }

  receiveBatch(request: FastifyRequest, token: string): Promise<Received> {
    const { limits } = this.settings;
    return this.receive(request, token, {
      maxBytes: limits.batchBytes,
      create: (ctx, key, payload) =>
        this.tasks.createAll(
          ctx,
          readBatch(payload, limits).map((task) => withDefaults(task, key)),
        ),
    });
  }

  private async receive(request: FastifyRequest, token: string, route: Route): Promise<Received> {
    const key = await this.keys.find(token);
    if (!key) throw unknownKey();

    const seen: Seen = {};
    try {
      const received = await this.handle(request, key, route, seen);
      const outcome = received.replayed ? 'duplicate' : 'accepted';
      const taskIds = [received.answer].flat().map(({ id }) => id);
      await Promise.all([
        this.record(request, key, seen, { outcome, statusCode: 201, taskIds }),
        this.keys.markUsed(key),
      ]);
      return received;
    } catch (error) {
      await this.record(request, key, seen, resultOfError(error));
      throw error;
    }
  }

  private async handle(request: FastifyRequest, key: ReceivingKey, route: Route, seen: Seen) {
    const { headers } = request;
    const { inboundPerMinute, jsonDepth } = this.settings.limits;
    if (!key.enabled) throw unknownKey();
    await this.limiter.take({
      key: `inbound:${key.id}`,
      perMinute: inboundPerMinute,
      counts: 'requests for this key',
    });
    const ctx = contextOf(request, key.workspaceId);

    seen.sent = await readBytes(request.raw, route.maxBytes);
    verifySignature({ headers, body: seen.sent }, key.secret, key.requireSignature);
    seen.expanded = await expand(seen.sent, headers['content-encoding'], route.maxBytes);
    const payload = await readPayload(seen.expanded, headers['content-type'], jsonDepth);

    const repeatKey = idempotencyKey(request);
    if (!repeatKey) return { answer: await route.create(ctx, key, payload), replayed: false };
    // The payload and not its bytes: gzip's timestamp and multipart's boundary differ each time.
    const content = `${request.routeOptions.url}\n${stringifyJson(payload)}`;
    return this.idempotency.once({ owner: key.id, key: repeatKey, content }, (receipt) =>
      route.create({ ...ctx, receipt }, key, payload),
    );
  }

  private record(request: FastifyRequest, key: ReceivingKey, seen: Seen, result: RequestResult) {
    const contentType = request.headers['content-type'];
    const body = seen.expanded ?? seen.sent;
    return this.requests.record(
      { workspaceId: key.workspaceId, requestId: request.id },
      {
        source: { kind: 'key', id: key.id },
        contentType,
        body: body && previewOf(body, contentType),
        sizeBytes: seen.sent?.length,
        ...result,
      },
    );
  }
}

function withDefaults(task: TaskContentDto, key: ReceivingKey): NewTask {
  return {
    source: 'inbound',
    ...task,
    priority: task.priority ?? key.defaultPriority ?? undefined,
    tags: [...key.defaultTags, ...(task.tags ?? [])],
    assigneeId: task.assigneeId ?? key.defaultAgentId,
    projectId: key.projectId ?? undefined,
  };
}

/** A stranger cannot tell a disabled key from one that never was. */
function unknownKey(): ApiError {
  return new ApiError(404, 'not_found', 'Webhook key not found or disabled', {
    hint: 'Check the iwk_ value in the URL, and that the key is enabled and was not rotated.',
  });
}
