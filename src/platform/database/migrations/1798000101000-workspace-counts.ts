import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Lets the statistics of a webhook, a tenant or a workspace read only their own rows. */
export class WorkspaceCounts1798000101000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE attempt_counts DROP CONSTRAINT attempt_counts_pkey;
      INSERT INTO attempt_counts
        (workspace_id, webhook_id, span, starts_at, up_to_ms, succeeded, failed)
      SELECT workspace_id, workspace_id, span, starts_at, up_to_ms, sum(succeeded), sum(failed)
      FROM attempt_counts GROUP BY workspace_id, span, starts_at, up_to_ms;
      ALTER TABLE attempt_counts
        ADD PRIMARY KEY (webhook_id, span, starts_at, up_to_ms, workspace_id);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM attempt_counts WHERE webhook_id = workspace_id;
      ALTER TABLE attempt_counts DROP CONSTRAINT attempt_counts_pkey,
        ADD PRIMARY KEY (workspace_id, span, starts_at, webhook_id, up_to_ms);
    `);
  }
}
