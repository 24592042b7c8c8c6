import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Sources1798000200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE sources (
        id                         uuid PRIMARY KEY,
        workspace_id               uuid NOT NULL REFERENCES workspaces,
        tenant_id                  text,
        name                       text NOT NULL,
        provider                   text NOT NULL,
        prefix                     text NOT NULL,
        options                    jsonb NOT NULL,
        enabled                    boolean NOT NULL,
        token_hash                 text NOT NULL UNIQUE,
        token_prefix               text NOT NULL,
        previous_token_hash        text UNIQUE,
        previous_token_expires_at  timestamptz,
        sealed_secrets             text NOT NULL,
        previous_secret_expires_at timestamptz,
        created_at                 timestamptz NOT NULL,
        updated_at                 timestamptz NOT NULL
      );
      CREATE INDEX sources_by_workspace ON sources (workspace_id, id);
      CREATE INDEX sources_by_prefix ON sources (workspace_id, prefix);
      CREATE INDEX sources_by_tenant ON sources (workspace_id, tenant_id)
        WHERE tenant_id IS NOT NULL;

      ALTER TABLE events
        ADD COLUMN source_id uuid, ADD COLUMN dedupe_key uuid, ADD COLUMN raw_body bytea;
      CREATE UNIQUE INDEX events_dedupe_key ON events (dedupe_key) WHERE dedupe_key IS NOT NULL;

      ALTER TABLE inbound_requests ADD COLUMN event_id uuid, ADD COLUMN tenant_id text;
      CREATE INDEX inbound_requests_by_tenant ON inbound_requests (workspace_id, tenant_id)
        WHERE tenant_id IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE inbound_requests DROP COLUMN event_id, DROP COLUMN tenant_id;
      ALTER TABLE events DROP COLUMN source_id, DROP COLUMN dedupe_key, DROP COLUMN raw_body;
      DROP TABLE sources;
    `);
  }
}
