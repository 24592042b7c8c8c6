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

export interface Subject {
  workspaceId: string;
  webhookId?: string;
}

/** Counts of attempts by minute and by hour, so that no chart has to read the delivery log. */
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
       SELECT "workspaceId", span, date_trunc(span, minute, 'UTC'), "webhookId", "upToMs",
         sum(succeeded), sum(failed)
       FROM unnest(ARRAY['minute', 'hour']) AS span, json_to_recordset($1) AS t (
         "workspaceId" uuid, "webhookId" uuid, minute timestamptz, "upToMs" integer,
         succeeded integer, failed integer)
       GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
       ON CONFLICT (workspace_id, span, starts_at, webhook_id, up_to_ms) DO UPDATE
         SET succeeded = c.succeeded + excluded.succeeded, failed = c.failed + excluded.failed`,
      [JSON.stringify(tallies)],
    );
  }

  read({ workspaceId, webhookId }: Subject, interval: Interval, since: Date, until: Date) {
    return this.db.query<Bucket & { at: Date }>(
      `SELECT date_trunc($3, starts_at, 'UTC') AS at, up_to_ms AS "upToMs",
         sum(succeeded)::bigint AS succeeded, sum(failed)::bigint AS failed
       FROM attempt_counts
       WHERE workspace_id = $1 AND ($2::uuid IS NULL OR webhook_id = $2)
         AND span = $4 AND starts_at >= $5 AND starts_at <= $6
       GROUP BY 1, 2`,
      [workspaceId, webhookId, interval, interval === 'minute' ? 'minute' : 'hour', since, until],
    );
  }

  async pending({ workspaceId, webhookId }: Subject): Promise<number> {
    const [row] = await this.db.query<{ count: number }>(
      `SELECT count(*) FROM webhook_deliveries
       WHERE status = 'pending' AND webhook_id = ANY (ARRAY(
         SELECT id FROM webhooks WHERE workspace_id = $1 AND ($2::uuid IS NULL OR id = $2)))`,
      [workspaceId, webhookId],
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
