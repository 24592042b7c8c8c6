import type { Visibility } from '../../../auth/visibility.js';
import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import { Retention } from '../../../platform/retention/retention.js';
import type { Bucket } from './histogram.js';
import { type Interval, INTERVAL_MS } from './statistics.dto.js';

export interface Tally extends Bucket {
  workspaceId: string;
  webhookId: string;
  minute: Date;
}

export interface Subject extends Visibility {
  webhookId?: string;
}

/**
 * Counts of attempts by minute and by hour, so that no chart has to read the delivery log. Each is
 * kept under its webhook's id, and summed under the workspace's id, which may have 100,000 webhooks.
 */
@Injectable()
export class StatisticsRepository {
  constructor(
    private readonly db: Database,
    retention: Retention,
  ) {
    retention.register(
      'counts by minute',
      (...batch) => this.prune('minute', ...batch),
      2 * INTERVAL_MS.day,
    );
    retention.register('counts by hour', (...batch) => this.prune('hour', ...batch));
  }

  async add(tallies: Tally[]): Promise<void> {
    await this.db.query(
      `INSERT INTO attempt_counts AS c
         (workspace_id, span, starts_at, webhook_id, up_to_ms, succeeded, failed)
       SELECT "workspaceId", span, date_trunc(span, minute, 'UTC'), owner, "upToMs",
         sum(succeeded), sum(failed)
       FROM unnest(ARRAY['minute', 'hour']) AS span, json_to_recordset($1) AS t (
         "workspaceId" uuid, "webhookId" uuid, minute timestamptz, "upToMs" integer,
         succeeded integer, failed integer), unnest(ARRAY["webhookId", "workspaceId"]) AS owner
       GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
       ON CONFLICT (workspace_id, span, starts_at, webhook_id, up_to_ms) DO UPDATE
         SET succeeded = c.succeeded + excluded.succeeded, failed = c.failed + excluded.failed`,
      [JSON.stringify(tallies)],
    );
  }

  read(subject: Subject, interval: Interval, since: Date, until: Date) {
    const { ids, value } = countedUnder(subject);
    const span = interval === 'minute' ? 'minute' : 'hour';
    return this.db.query<Bucket & { at: Date }>(
      `SELECT date_trunc($3, starts_at, 'UTC') AS at, up_to_ms AS "upToMs",
         sum(succeeded)::bigint AS succeeded, sum(failed)::bigint AS failed
       FROM attempt_counts
       WHERE workspace_id = $1 AND webhook_id = ${ids}
         AND span = $4 AND starts_at >= $5 AND starts_at <= $6
       GROUP BY 1, 2`,
      [subject.workspaceId, value, interval, span, since, until],
    );
  }

  async pending(subject: Subject): Promise<number> {
    const { ids, value } = countedUnder(subject);
    const [row] = await this.db.query<{ count: number }>(
      `SELECT count(*) FROM webhook_deliveries WHERE status = 'pending' AND workspace_id = $1
         AND ${subject.webhookId || subject.tenantId ? 'webhook_id' : 'workspace_id'} = ${ids}`,
      [subject.workspaceId, value],
    );
    return row?.count ?? 0;
  }

  private async prune(span: Interval, cutoff: Date, limit: number): Promise<number> {
    const removed = await this.db.query(
      `DELETE FROM attempt_counts WHERE ctid = ANY (ARRAY(
         SELECT ctid FROM attempt_counts WHERE span = $1 AND starts_at < $2 LIMIT $3))
       RETURNING true`,
      [span, cutoff, limit],
    );
    return removed.length;
  }
}

/** SQL for the ids that a subject's counts are kept under, and the value of its `$2`. */
function countedUnder({ workspaceId, tenantId, webhookId }: Subject) {
  if (webhookId || !tenantId) return { ids: '$2', value: webhookId ?? workspaceId };
  const ofTenant = 'SELECT id FROM webhooks WHERE workspace_id = $1 AND tenant_id = $2';
  return { ids: `ANY (ARRAY(${ofTenant}))`, value: tenantId };
}
