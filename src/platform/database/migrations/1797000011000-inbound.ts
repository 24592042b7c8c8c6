import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Inbound1797000011000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE inbound_keys (
        id                uuid PRIMARY KEY,
        workspace_id      uuid NOT NULL REFERENCES workspaces,
        name              text NOT NULL,
        key_hash          text NOT NULL UNIQUE,
        key_prefix        text NOT NULL,
        sealed_secret     text NOT NULL,
        project_id        uuid REFERENCES projects ON DELETE SET NULL,
        default_agent_id  uuid REFERENCES members,
        default_priority  text,
        default_tags      text[] NOT NULL,
        require_signature boolean NOT NULL,
        enabled           boolean NOT NULL,
        last_used_at      timestamptz,
        created_at        timestamptz NOT NULL,
        updated_at        timestamptz NOT NULL
      );
      CREATE INDEX inbound_keys_by_workspace ON inbound_keys (workspace_id, id);

      -- One request can reach several connections, and each keeps its own record of it.
      CREATE TABLE inbound_requests (
        workspace_id uuid NOT NULL,
        id           uuid NOT NULL,
        source_id    uuid NOT NULL,
        source_kind  text NOT NULL,
        outcome      text NOT NULL,
        status_code  integer NOT NULL,
        message      text,
        hint         text,
        task_ids     uuid[] NOT NULL,
        content_type text,
        size_bytes   bigint,
        excerpt      text,
        created_at   timestamptz NOT NULL,
        PRIMARY KEY (workspace_id, id, source_id)
      );
      CREATE INDEX inbound_requests_by_source ON inbound_requests (source_id, id);
      CREATE INDEX inbound_requests_by_time ON inbound_requests (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE inbound_requests, inbound_keys');
  }
}
