import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { contextOf, type RequestContext } from '../../auth/request-context.js';
import { type NewTask, TaskCreator } from '../../board/tasks/task-creator.js';
import type { TaskContentDto, TaskView } from '../../board/tasks/task.dto.js';
import { Settings } from '../../platform/config/settings.js';
import { ApiError } from '../../platform/http/api-error.js';
import { previewOf } from '../../platform/http/payload/charset.js';
import { decompressBody, readPayload } from '../../platform/http/payload/payload.js';
import { readBytes } from '../../platform/http/request-body.js';
import { Idempotency, idempotencyKey } from '../../platform/idempotency/idempotency.js';
import { type Json, stringifyJson } from '../../platform/json/json.js';
import { RateLimiter } from '../../platform/rate-limits/rate-limiter.js';
import {
  InboundRequestLog,
  type RequestResult,
  resultOfError,
} from '../request-log/inbound-request-log.js';
import { InboundKeyRepository, type ResolvedKey } from './inbound-key.repository.js';
import { verifySignature } from './inbound-signature.js';
import { readBatch, readTask } from './parsing/task-payload.js';

export interface InboundResult {
  created: TaskView | TaskView[];
  /** Whether an earlier request with its Idempotency-Key did the work. */
  replayed: boolean;
}

/** What the single and the batch route differ in. */
interface TaskRoute {
  maxBytes: number;
  create(ctx: RequestContext, key: ResolvedKey, payload: Json): Promise<InboundResult['created']>;
}

/** As much of the body as was read, for the request log. */
interface CapturedBody {
  raw?: Buffer;
  decompressed?: Buffer;
}

/** Turns a request to an inbound key into tasks, and logs its outcome. */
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

  receiveOne(request: FastifyRequest, token: string): Promise<InboundResult> {
    const { limits } = this.settings;
    return this.receive(request, token, {
      maxBytes: limits.bodyBytes,
      create: (ctx, key, payload) =>
        this.tasks.create(ctx, withDefaults(readTask(payload, limits), key)),
    });
  }

  receiveBatch(request: FastifyRequest, token: string): Promise<InboundResult> {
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

  private async receive(
    request: FastifyRequest,
    token: string,
    route: TaskRoute,
  ): Promise<InboundResult> {
    const key = await this.keys.find(token);
    if (!key) throw unknownKey();

    const captured: CapturedBody = {};
    try {
      const result = await this.handle(request, key, route, captured);
      const outcome = result.replayed ? 'duplicate' : 'accepted';
      const taskIds = [result.created].flat().map(({ id }) => id);
      await Promise.all([
        this.record(request, key, captured, { outcome, statusCode: 201, taskIds }),
        this.keys.markUsed(key),
      ]);
      return result;
    } catch (error) {
      await this.record(request, key, captured, resultOfError(error));
      throw error;
    }
  }

  private async handle(
    request: FastifyRequest,
    key: ResolvedKey,
    route: TaskRoute,
    captured: CapturedBody,
  ) {
    const { headers } = request;
    const { inboundPerMinute, jsonDepth } = this.settings.limits;
    if (!key.enabled) throw unknownKey();
    await this.limiter.consume({
      key: `inbound:${key.id}`,
      perMinute: inboundPerMinute,
      counts: 'requests for this key',
    });
    const ctx = contextOf(request, key.workspaceId);

    captured.raw = await readBytes(request.raw, route.maxBytes);
    verifySignature({ headers, body: captured.raw }, key.secret, key.requireSignature);
    captured.decompressed = await decompressBody(
      captured.raw,
      headers['content-encoding'],
      route.maxBytes,
    );
    const payload = await readPayload(captured.decompressed, headers['content-type'], jsonDepth);

    const requestKey = idempotencyKey(request);
    if (!requestKey) return { created: await route.create(ctx, key, payload), replayed: false };
    // The payload and not its bytes: gzip's timestamp and multipart's boundary differ each time.
    const content = `${request.routeOptions.url}\n${stringifyJson(payload)}`;
    const { response: created, replayed } = await this.idempotency.once(
      { owner: key.id, key: requestKey, content },
      (idempotency) => route.create({ ...ctx, idempotency }, key, payload),
    );
    return { created, replayed };
  }

  private record(
    request: FastifyRequest,
    key: ResolvedKey,
    captured: CapturedBody,
    result: RequestResult,
  ) {
    const contentType = request.headers['content-type'];
    const body = captured.decompressed ?? captured.raw;
    return this.requests.record(
      { workspaceId: key.workspaceId, requestId: request.id },
      {
        source: { kind: 'key', id: key.id },
        contentType,
        body: body && previewOf(body, contentType),
        sizeBytes: captured.raw?.length,
        ...result,
      },
    );
  }
}

function withDefaults(task: TaskContentDto, key: ResolvedKey): NewTask {
  return {
    source: 'inbound',
    ...task,
    priority: task.priority ?? key.defaultPriority ?? undefined,
    tags: [...key.defaultTags, ...(task.tags ?? [])],
    assigneeId: task.assigneeId ?? key.defaultAgentId,
    projectId: key.projectId ?? undefined,
  };
}

/** A stranger cannot tell a disabled key from one that never existed. */
function unknownKey(): ApiError {
  return new ApiError(404, 'not_found', 'Webhook key not found or disabled', {
    hint: 'Check the iwk_ value in the URL, and that the key is enabled and was not rotated.',
  });
}
