import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ArrayContains, In, LessThan, MoreThanOrEqual, Repository } from 'typeorm';
import type { RequestContext } from '../../auth/request-context.js';
import { Batcher } from '../../platform/database/batcher.js';
import { Database } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/statement.js';
import { storableText } from '../../platform/database/storable.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { asApiError } from '../../platform/http/error-response.js';
import { type Page, readPage } from '../../platform/http/page.js';
import { Retention } from '../../platform/retention/retention.js';
import { Clock } from '../../platform/runtime/clock.js';
import { Log } from '../../platform/runtime/log.js';
import { Metrics } from '../../platform/runtime/metrics.js';
import {
  type InboundRequestQuery,
  type InboundRequestView,
  inboundRequestView,
} from './inbound-request.dto.js';
import { InboundRequest, type Outcome, type SourceKind } from './inbound-request.entity.js';

const KEPT_CHARACTERS = 2048;

type RequestIdentity = Pick<RequestContext, 'workspaceId' | 'requestId'>;

/** What became of a request. */
export interface RequestResult {
  outcome: Outcome;
  statusCode: number;
  message?: string;
  hint?: string;
  taskIds?: string[];
}

export interface RequestEntry extends RequestResult {
  source: { kind: SourceKind; id: string };
  contentType?: string;
  /** Only its start is kept. Leave it out if it was not read, or holds a credential. */
  body?: Buffer | string;
  /** Unless given, that of `body`. */
  sizeBytes?: number;
}

/** The result of a request that threw. */
export function resultOfError(error: unknown): RequestResult {
  const { statusCode, code, message, extras } = asApiError(error);
  const refusal = code === 'blocked_by_hook' ? 'blocked' : 'rejected';
  return {
    outcome: statusCode >= 500 ? 'failed' : refusal,
    statusCode,
    message,
    hint: extras.hint,
  };
}

/** Every request that reached a known inbound key or connection, with what became of it. */
@Injectable()
export class InboundRequestLog {
  private readonly inserts = new Batcher((rows: InboundRequest[]) => this.insert(rows));
  private readonly received;

  constructor(
    @InjectRepository(InboundRequest) private readonly requests: Repository<InboundRequest>,
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly log: Log,
    metrics: Metrics,
    retention: Retention,
  ) {
    retention.registerTable('inbound_requests', 'created_at');
    this.received = metrics.counter(
      'inbound_requests_total',
      'Requests that reached an inbound key or a connection.',
      ['source', 'outcome'],
    );
  }

  /** Never throws: the sender of a request that took effect must not be told that it failed. */
  async record({ workspaceId, requestId }: RequestIdentity, entry: RequestEntry): Promise<void> {
    const { source, outcome, statusCode, body } = entry;
    if (outcome !== 'pending') this.received.inc({ source: source.kind, outcome });
    try {
      await this.inserts.add({
        workspaceId,
        id: requestId,
        sourceId: source.id,
        sourceKind: source.kind,
        outcome,
        statusCode,
        message: startOf(entry.message),
        hint: startOf(entry.hint),
        taskIds: entry.taskIds ?? [],
        contentType: startOf(entry.contentType),
        sizeBytes: entry.sizeBytes ?? (body === undefined ? null : Buffer.byteLength(body)),
        excerpt: startOf(body),
        createdAt: this.clock.now(),
      });
    } catch (err) {
      this.log.warn({ requestId, err }, 'could not log an inbound request');
    }
  }

  /** For a request whose work ended after its answer. What `result` leaves out stays as it is. */
  async update(
    { workspaceId, requestId }: RequestIdentity,
    sourceId: string,
    { outcome, statusCode, message, hint, taskIds }: Partial<RequestResult> & { outcome: Outcome },
    tx?: Transaction,
  ): Promise<void> {
    const [before] = await (tx ?? this.db).query<{ source: SourceKind; was: Outcome }>(
      `UPDATE inbound_requests r SET
         outcome = $4, status_code = coalesce($5, r.status_code), message = coalesce($6, r.message),
         hint = coalesce($7, r.hint), task_ids = coalesce($8, r.task_ids)
       FROM inbound_requests before
       WHERE (r.workspace_id, r.id, r.source_id) = ($1, $2, $3)
         AND (before.workspace_id, before.id, before.source_id) = ($1, $2, $3)
       RETURNING r.source_kind AS source, before.outcome AS was`,
      [
        workspaceId,
        requestId,
        sourceId,
        outcome,
        statusCode,
        startOf(message),
        startOf(hint),
        taskIds,
      ],
    );
    if (before?.was === 'pending' && outcome !== 'pending') {
      this.received.inc({ source: before.source, outcome });
    }
  }

  /** Of a request that reached several connections, the record with the best answer. */
  async find(workspaceId: string, requestId: string): Promise<InboundRequestView | undefined> {
    const found = await this.requests.findOne({
      where: { workspaceId, id: requestId },
      order: { statusCode: 'ASC', sourceId: 'ASC' },
    });
    return found ? inboundRequestView(found) : undefined;
  }

  async get({ workspaceId }: RequestContext, id: string): Promise<InboundRequestView> {
    const found = await this.find(workspaceId, id);
    if (!found) throw ApiError.notFound('Inbound request');
    return found;
  }

  list(ctx: RequestContext, query: InboundRequestQuery): Promise<Page<InboundRequestView>> {
    const { sourceKind, sourceId, outcome, taskId, since, until } = query;
    const rows = this.requests.createQueryBuilder().where({
      workspaceId: ctx.workspaceId,
      ...(sourceKind && { sourceKind }),
      ...(sourceId && { sourceId }),
      ...(outcome && { outcome: In(outcome) }),
      ...(taskId && { taskIds: ArrayContains([taskId]) }),
      ...(since && { createdAt: MoreThanOrEqual(since) }),
    });
    if (until) rows.andWhere({ createdAt: LessThan(until) });
    return readPage(rows, query, inboundRequestView);
  }

  private async insert(rows: InboundRequest[]): Promise<void[]> {
    await this.db.query(
      prepared(`INSERT INTO inbound_requests (
         workspace_id, id, source_id, source_kind, outcome, status_code, message, hint, task_ids,
         content_type, size_bytes, excerpt, created_at)
       SELECT r.* FROM json_to_recordset($1) AS r (
         "workspaceId" uuid, id uuid, "sourceId" uuid, "sourceKind" text, outcome text,
         "statusCode" integer, message text, hint text, "taskIds" uuid[], "contentType" text,
         "sizeBytes" bigint, excerpt text, "createdAt" timestamptz)
       ON CONFLICT DO NOTHING`),
      [JSON.stringify(rows)],
    );
    return rows.map(() => undefined);
  }
}

function startOf(content: Buffer | string | undefined): string | null {
  if (content === undefined) return null;
  const text = Buffer.isBuffer(content)
    ? content.toString('utf8', 0, 4 * KEPT_CHARACTERS)
    : content;
  return storableText(text.slice(0, KEPT_CHARACTERS));
}
