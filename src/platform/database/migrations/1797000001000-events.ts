import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Events1797000001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE event_logs (
        workspace_id uuid PRIMARY KEY REFERENCES workspaces,
        head         bigint NOT NULL DEFAULT 0,
        revision     uuid NOT NULL DEFAULT gen_random_uuid()
      ) WITH (fillfactor = 20);

      CREATE TABLE events (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        position     bigint NOT NULL,
        cause_id     uuid NOT NULL,
        created_at   timestamptz NOT NULL,
        type         text NOT NULL,
        origin       text NOT NULL,
        ordering_key text,
        context      jsonb NOT NULL,
        data_json    text NOT NULL
      ) WITH (toast_tuple_target = 4080);
      CREATE UNIQUE INDEX events_position ON events (workspace_id, position);
      CREATE INDEX events_time ON events (workspace_id, created_at);
      CREATE INDEX events_cause ON events (cause_id);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE events, event_logs');
  }
}
