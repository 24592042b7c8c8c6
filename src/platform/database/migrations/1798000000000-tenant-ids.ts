import type { MigrationInterface, QueryRunner } from 'typeorm';

export class TenantIds1798000000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE events ADD tenant_id text;
      ALTER TABLE webhooks ADD tenant_id text;
      ALTER TABLE webhook_deliveries ADD tenant_id text;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE events DROP tenant_id;
      ALTER TABLE webhooks DROP tenant_id;
      ALTER TABLE webhook_deliveries DROP tenant_id;
    `);
  }
}
