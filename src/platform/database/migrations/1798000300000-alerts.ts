import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Alerts1798000300000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE inbound_keys ADD COLUMN preset text, ADD COLUMN mapping text;

      CREATE TABLE inbound_dedupe_keys (
        key_id  uuid NOT NULL
                CONSTRAINT inbound_dedupe_keys_key REFERENCES inbound_keys ON DELETE CASCADE,
        hash    text NOT NULL,
        task_id uuid NOT NULL REFERENCES tasks ON DELETE CASCADE,
        PRIMARY KEY (key_id, hash)
      );
      CREATE INDEX inbound_dedupe_keys_by_task ON inbound_dedupe_keys (task_id);

      CREATE TABLE inbound_request_samples (
        key_id     uuid NOT NULL REFERENCES inbound_keys ON DELETE CASCADE,
        request_id uuid NOT NULL,
        body       bytea NOT NULL,
        headers    json NOT NULL,
        query      json NOT NULL,
        created_at timestamptz NOT NULL,
        PRIMARY KEY (key_id, request_id)
      );
      CREATE INDEX inbound_request_samples_by_time ON inbound_request_samples (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE inbound_request_samples, inbound_dedupe_keys;
      ALTER TABLE inbound_keys DROP COLUMN preset, DROP COLUMN mapping;
    `);
  }
}
