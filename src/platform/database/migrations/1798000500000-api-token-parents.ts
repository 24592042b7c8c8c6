import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ApiTokenParents1798000500000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE api_tokens
        ADD parent_id uuid CONSTRAINT api_tokens_parent REFERENCES api_tokens ON DELETE CASCADE;
      CREATE INDEX api_tokens_children ON api_tokens (parent_id) WHERE parent_id IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE api_tokens DROP parent_id');
  }
}
