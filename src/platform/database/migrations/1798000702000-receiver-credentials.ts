import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ReceiverCredentials1798000702000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE webhooks ADD COLUMN auth jsonb, ADD COLUMN tls jsonb');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE webhooks DROP COLUMN auth, DROP COLUMN tls');
  }
}
