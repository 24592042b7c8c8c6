import { Injectable } from '@nestjs/common';
import { FORMAT_NAMES, formatNamed } from '../../outbound/formats/formats.js';
import { Database } from '../../platform/database/database.js';

const RATE_LIMITED_FORMATS = FORMAT_NAMES.filter((name) => formatNamed(name).rateLimit);

@Injectable()
export class GaugesRepository {
  constructor(private readonly db: Database) {}

  /**
   * When the longest-waiting due delivery became due. A webhook that is throttled, failing or a
   * tenant's can be behind through no fault of ours, so it counts from when it was to be served.
   */
  async oldestDueAt(): Promise<Date | null> {
    const [row] = await this.db.query<{ dueAt: Date | null }>(
      `SELECT min(greatest(oldest.due_at, w.resumed_at, CASE
         WHEN w.rate_limit IS NOT NULL OR w.format = ANY ($1)
           OR w.failed_attempts > 0 OR w.tenant_id IS NOT NULL
         THEN wakeup.at END)) AS "dueAt"
       FROM (
         SELECT webhook_id, min(wake_at) AS at FROM webhook_wakeups
         WHERE wake_at IS NOT NULL GROUP BY webhook_id
       ) wakeup
       JOIN webhooks w ON w.id = wakeup.webhook_id AND NOT w.paused,
       LATERAL (
         SELECT next_attempt_at AS due_at FROM webhook_deliveries
         WHERE webhook_id = w.id AND status = 'pending' AND next_attempt_at IS NOT NULL
         ORDER BY next_attempt_at LIMIT 1
       ) oldest`,
      [RATE_LIMITED_FORMATS],
    );
    return row?.dueAt ?? null;
  }

  async disabledWebhooks(owner: 'workspace' | 'tenant', exceptReason: string): Promise<number> {
    const [row] = await this.db.query<{ count: number }>(
      `SELECT count(*) FROM webhooks
       WHERE NOT enabled AND disabled_reason <> $2 AND (tenant_id IS NOT NULL) = $1`,
      [owner === 'tenant', exceptReason],
    );
    return row?.count ?? 0;
  }

  async databaseBytes(): Promise<number> {
    const [row] = await this.db.query<{ bytes: number }>(
      'SELECT pg_database_size(current_database()) AS bytes',
    );
    return row?.bytes ?? 0;
  }
}
