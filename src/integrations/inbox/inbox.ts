import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { contextOf } from '../../auth/request-context.js';
import {
  InboundRequestLog,
  type RequestResult,
  resultOfError,
} from '../../inbound/request-log/inbound-request-log.js';
import type { InboundOutcome } from '../../inbound/request-log/inbound-request.entity.js';
import { Settings } from '../../platform/config/settings.js';
import { Batcher } from '../../platform/database/batcher.js';
import { Database } from '../../platform/database/database.js';
import { ApiError } from '../../platform/http/api-error.js';
import { RateLimiter } from '../../platform/rate-limits/rate-limiter.js';
import { Retention } from '../../platform/retention/retention.js';
import { Clock } from '../../platform/runtime/clock.js';
import type { Connection } from '../connections/connection.entity.js';
import { InboxWorker } from './inbox-worker.js';
import { InboxRepository } from './inbox.repository.js';
import type { IntegrationKind, Result, Submission } from './job.js';

/** Of the connections that a refused request may have been meant for, how many log it. */
const REFUSAL_WITNESSES = 10;

/** The outcomes after which the same id does not run again. */
const FINAL: Record<IntegrationKind, InboundOutcome[]> = {
  // A delivery that was ignored can be redelivered once the connection's filters let it through.
  github: ['accepted'],
  // A hint that fitted no task must not close a later one.
  discord: ['accepted', 'ignored'],
};

export interface Arrival {
  kind: IntegrationKind;
  request: FastifyRequest;
  /** Unless the body was not read. */
  sizeBytes?: number;
  /** What the request log may show of the body. */
  excerpt?: string;
}

export interface Reading {
  /** Gives the work that the request calls for, or the reason that it calls for none. */
  read(): Promise<Submission | string> | Submission | string;
  /** When its sender must be answered, on the monotonic clock. The work itself has no deadline. */
  answerBy: number;
}

/**
 * Where a connection's requests come in. Each is stored before it is answered, and then applied
 * with no deadline, so an impatient sender neither loses it nor hurries it past a pre-hook.
 */
@Injectable()
export class Inbox {
  private readonly deliveries = {
    github: new Batcher((ids: string[]) => this.markDelivered('github', ids)),
    discord: new Batcher((ids: string[]) => this.markDelivered('discord', ids)),
  };

  constructor(
    private readonly entries: InboxRepository,
    private readonly worker: InboxWorker,
    private readonly requests: InboundRequestLog,
    private readonly limiter: RateLimiter,
    private readonly settings: Settings,
    private readonly db: Database,
    private readonly clock: Clock,
    retention: Retention,
  ) {
    retention.registerTable('integration_inbox', 'finished_at');
  }

  /** For a request that has passed the connection's signature check. */
  async accept(arrival: Arrival, connection: Connection, reading: Reading): Promise<Result> {
    const submission = await this.admit(arrival, connection, reading);
    if (typeof submission === 'string') {
      const message = submission;
      await this.record(arrival, connection, { outcome: 'ignored', statusCode: 200, message });
      return { outcome: 'ignored', message, taskIds: [] };
    }

    // The record comes first, because any process may finish the work as soon as it is stored.
    await this.record(arrival, connection, { outcome: 'pending', statusCode: 200 });
    const { kind, request } = arrival;
    const ctx = contextOf(request, connection.workspaceId);
    const key = { connectionId: connection.id, externalId: submission.externalId };
    const isNew = await this.entries.add(ctx, { kind, id: connection.id }, submission, FINAL[kind]);
    if (isNew) {
      this.worker.start({ connectionId: connection.id, lane: submission.lane });
      return this.worker.resultBy(key, reading.answerBy);
    }
    const { taskIds } = await this.entries.resultOf(key);
    const repeat = { outcome: 'duplicate' as const, message: 'It was received before', taskIds };
    await this.requests.update(ctx, connection.id, repeat);
    return repeat;
  }

  /**
   * Logs a stranger's request and throws `error`. Strangers have an allowance of their own, so
   * they cannot use up the real sender's. The body is not logged: it may be another workspace's.
   */
  async refuse(arrival: Arrival, connections: Connection[], error: ApiError): Promise<never> {
    const witnesses = connections.slice(0, REFUSAL_WITNESSES).map(async (connection) => {
      try {
        await this.limit(`${arrival.kind}-refused:${connection.id}`);
      } catch (refusal) {
        if (refusal instanceof ApiError) return;
        throw refusal;
      }
      await this.record({ ...arrival, excerpt: undefined }, connection, resultOfError(error));
    });
    await Promise.all(witnesses);
    throw error;
  }

  private async admit(arrival: Arrival, connection: Connection, reading: Reading) {
    try {
      contextOf(arrival.request, connection.workspaceId);
      await this.limit(`${arrival.kind}:${connection.id}`);
      await this.deliveries[arrival.kind].add(connection.id, connection.id);
      return connection.enabled ? await reading.read() : 'The connection is disabled';
    } catch (error) {
      await this.record(arrival, connection, resultOfError(error));
      throw error;
    }
  }

  private limit(key: string): Promise<void> {
    const perMinute = this.settings.limits.inboundPerMinute;
    return this.limiter.take({ key, perMinute, counts: 'requests for this connection' });
  }

  private async markDelivered(kind: IntegrationKind, ids: string[]): Promise<void[]> {
    await this.db.query(`UPDATE ${kind}_connections SET last_delivery_at = $2 WHERE id = $1`, [
      ids[0],
      this.clock.now(),
    ]);
    return ids.map(() => undefined);
  }

  private record(arrival: Arrival, { id, workspaceId }: Connection, result: RequestResult) {
    const { kind, request, sizeBytes, excerpt } = arrival;
    const contentType = request.headers['content-type'];
    return this.requests.record(
      { workspaceId, requestId: request.id },
      { ...result, source: { kind, id }, contentType, sizeBytes, body: excerpt },
    );
  }
}
