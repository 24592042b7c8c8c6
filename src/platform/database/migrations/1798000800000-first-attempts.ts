import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A claim no longer writes to its deliveries, so their pages need no room for that. */
export class FirstAttempts1798000800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE webhook_deliveries
        DROP lease,
        ALTER cause_id DROP NOT NULL,
        ADD erased boolean NOT NULL DEFAULT false,
        ADD first_attempt bytea,
        RESET (fillfactor);
      -- Recording an attempt adds a second pointer to each entry. Without room for it, pages split.
      ALTER INDEX webhook_deliveries_pkey SET (fillfactor = 65);
      ALTER INDEX deliveries_of_event SET (fillfactor = 72);

      -- These only grow at their end.
      ALTER INDEX events_pkey SET (fillfactor = 100);
      ALTER INDEX events_position SET (fillfactor = 100);
      ALTER INDEX deliveries_by_wait SET (fillfactor = 100);

      -- Sending rewrites a webhook's row, and changes nothing that a plan depends on.
      ALTER TABLE webhooks SET (fillfactor = 80, autovacuum_analyze_scale_factor = 1);
      UPDATE webhooks SET flow = flow - 'leases' WHERE flow ? 'leases';
    `);
  }

  down(): Promise<void> {
    return Promise.reject(
      new Error('Earlier schemas cannot hold these attempts. Restore a backup.'),
    );
  }
}
