import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The URLs that webhooks no longer have, for the attempts that went to them. */
export class FormerUrls1798000804000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE former_urls (
        id               uuid PRIMARY KEY,
        workspace_id     uuid NOT NULL,
        webhook_id       uuid NOT NULL,
        last_delivery_id uuid NOT NULL,
        last_version     integer NOT NULL,
        tenant_id        text,
        url              text NOT NULL
      );
      CREATE UNIQUE INDEX former_urls_of_webhook ON former_urls (webhook_id, last_version);
      CREATE INDEX former_urls_of_tenant ON former_urls (workspace_id, tenant_id)
        WHERE tenant_id IS NOT NULL;
      ALTER TABLE former_urls ALTER url SET STATISTICS 0;
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Earlier schemas cannot hold these URLs. Restore a backup.'));
  }
}
