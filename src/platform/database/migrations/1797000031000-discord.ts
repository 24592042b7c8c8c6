import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Discord1797000031000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE discord_connections (
        id                     uuid PRIMARY KEY,
        workspace_id           uuid NOT NULL REFERENCES workspaces,
        name                   text NOT NULL,
        project_id             uuid REFERENCES projects ON DELETE SET NULL,
        enabled                boolean NOT NULL,
        sealed_secret          text NOT NULL,
        sealed_previous_secret text,
        previous_secret_until  timestamptz,
        last_delivery_at       timestamptz,
        last_error             text,
        created_at             timestamptz NOT NULL,
        updated_at             timestamptz NOT NULL,
        channel_ids            text[] NOT NULL,
        agent_map              jsonb NOT NULL,
        require_signature      boolean NOT NULL,
        public_key             text
      );
      CREATE INDEX discord_connections_by_workspace ON discord_connections (workspace_id, id);
      CREATE INDEX discord_connections_by_channel ON discord_connections USING gin (channel_ids);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE discord_connections');
  }
}
