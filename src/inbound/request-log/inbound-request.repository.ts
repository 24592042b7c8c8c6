import { Injectable } from '@nestjs/common';
import { Batcher } from '../../platform/database/batcher.js';
import { Database } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/statement.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { InboundRequest } from './inbound-request.entity.js';

type RequestKey = Pick<InboundRequest, 'workspaceId' | 'id' | 'sourceId'>;
type RequestChange = Pick<InboundRequest, 'outcome'> &
  Partial<Pick<InboundRequest, 'statusCode' | 'message' | 'hint' | 'taskIds'>>;
type PreviousState = Pick<InboundRequest, 'sourceKind' | 'outcome'>;

/** The request log's writes. Concurrent requests share one insert. */
@Injectable()
export class InboundRequestRepository {
  private readonly inserts = new Batcher(async (rows: InboundRequest[]) => {
    await this.insertAll(this.db, rows);
    return rows.map(() => undefined);
  });

  constructor(private readonly db: Database) {}

  insert(request: InboundRequest): Promise<void> {
    return this.inserts.add(request);
  }

  /** A field that is null or left out keeps its value. Returns the request as it was before. */
  async update(
    { workspaceId, id, sourceId }: RequestKey,
    { outcome, statusCode, message, hint, taskIds }: RequestChange,
    db: Queryable = this.db,
  ): Promise<PreviousState | undefined> {
    const [before] = await db.query<PreviousState>(
      `UPDATE inbound_requests r SET
         outcome = $4, status_code = coalesce($5, r.status_code), message = coalesce($6, r.message),
         hint = coalesce($7, r.hint), task_ids = coalesce($8, r.task_ids)
       FROM inbound_requests before
       WHERE (r.workspace_id, r.id, r.source_id) = ($1, $2, $3)
         AND (before.workspace_id, before.id, before.source_id) = ($1, $2, $3)
       RETURNING r.source_kind AS "sourceKind", before.outcome`,
      [workspaceId, id, sourceId, outcome, statusCode, message, hint, taskIds],
    );
    return before;
  }

  async insertAll(db: Queryable, rows: InboundRequest[]): Promise<void> {
    await db.query(
      prepared(`INSERT INTO inbound_requests (
         workspace_id, id, source_id, source_kind, outcome, status_code, message, hint, task_ids,
         content_type, size_bytes, excerpt, created_at, event_id, tenant_id)
       SELECT r.* FROM json_to_recordset($1) AS r (
         "workspaceId" uuid, id uuid, "sourceId" uuid, "sourceKind" text, outcome text,
         "statusCode" integer, message text, hint text, "taskIds" uuid[], "contentType" text,
         "sizeBytes" bigint, excerpt text, "createdAt" timestamptz, "eventId" uuid,
         "tenantId" text)
       ON CONFLICT DO NOTHING`),
      [JSON.stringify(rows)],
    );
  }
}
