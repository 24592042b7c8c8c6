import type { MigrationInterface, QueryRunner } from 'typeorm';

/** An attempt was counted in its minute and in its hour. It is now in one of them. */
export class CountsOnce1798000801000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      UPDATE attempt_counts h
      SET succeeded = h.succeeded - m.succeeded, failed = h.failed - m.failed
      FROM (
        SELECT webhook_id, date_trunc('hour', starts_at, 'UTC') AS starts_at, up_to_ms,
          sum(succeeded) AS succeeded, sum(failed) AS failed
        FROM attempt_counts WHERE span = 'minute' GROUP BY 1, 2, 3
      ) m
      WHERE (h.webhook_id, h.span, h.starts_at, h.up_to_ms)
        = (m.webhook_id, 'hour', m.starts_at, m.up_to_ms);
      DELETE FROM attempt_counts WHERE span = 'hour' AND succeeded + failed <= 0;
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Earlier schemas count differently. Restore a backup.'));
  }
}
