import type { MigrationInterface, QueryRunner } from 'typeorm';

export class DisabledWebhooks1798000703000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(
      'CREATE INDEX webhooks_disabled ON webhooks (workspace_id, id) WHERE NOT enabled',
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX webhooks_disabled');
  }
}
