import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Tenants1798000100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE workspaces ADD COLUMN portal jsonb NOT NULL
        DEFAULT '{"name": null, "logo": null, "accent": null, "origins": []}';

      -- No foreign key: a publish that names a new tenant would lock the workspace's row for it.
      CREATE TABLE tenants (
        workspace_id  uuid NOT NULL,
        id            text NOT NULL,
        name          text,
        metadata      text,
        max_webhooks  integer,
        erasing_since timestamptz,
        created_at    timestamptz NOT NULL,
        updated_at    timestamptz NOT NULL,
        PRIMARY KEY (workspace_id, id)
      );
      CREATE INDEX tenants_id_start ON tenants (lower(id) text_pattern_ops);
      CREATE INDEX tenants_name_start ON tenants (lower(name) text_pattern_ops);
      CREATE INDEX tenants_erasing ON tenants (updated_at) WHERE erasing_since IS NOT NULL;

      CREATE TABLE portal_links (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        tenant_id    text NOT NULL,
        token_hash   text NOT NULL UNIQUE,
        read_only    boolean NOT NULL,
        expires_at   timestamptz NOT NULL,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL,
        FOREIGN KEY (workspace_id, tenant_id) REFERENCES tenants ON DELETE CASCADE
      );
      CREATE INDEX portal_links_of_tenant ON portal_links (workspace_id, tenant_id);
      CREATE INDEX portal_links_expiry ON portal_links (expires_at);

      ALTER TABLE idempotency_keys ADD COLUMN workspace_id uuid, ADD COLUMN tenant_id text;
      CREATE INDEX idempotency_keys_of_tenant ON idempotency_keys (workspace_id, tenant_id)
        WHERE tenant_id IS NOT NULL;

      CREATE INDEX webhooks_of_tenant ON webhooks (workspace_id, tenant_id, id);
      CREATE INDEX events_about_tenant ON events (workspace_id, (data_json::json ->> 'tenantId'))
        WHERE origin = 'internal' AND context -> 'entity' ->> 'type' = 'webhook';
      CREATE INDEX events_of_tenant ON events (workspace_id, tenant_id, position)
        WHERE tenant_id IS NOT NULL;
      CREATE INDEX deliveries_of_tenant ON webhook_deliveries (workspace_id, tenant_id, id)
        WHERE tenant_id IS NOT NULL;
      CREATE INDEX deliveries_failed_of_tenant ON webhook_deliveries (workspace_id, tenant_id, id)
        WHERE tenant_id IS NOT NULL AND status = 'failed';

      -- Set on a test or pre-hook call that sent a tenant's data to one of the workspace's own.
      ALTER TABLE webhook_deliveries ADD event_tenant_id text;
      CREATE INDEX deliveries_about_tenant ON webhook_deliveries (workspace_id, event_tenant_id)
        WHERE event_tenant_id IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX webhooks_of_tenant, events_about_tenant, events_of_tenant, deliveries_of_tenant,
        deliveries_failed_of_tenant;
      ALTER TABLE webhook_deliveries DROP event_tenant_id;
      ALTER TABLE idempotency_keys DROP COLUMN workspace_id, DROP COLUMN tenant_id;
      DROP TABLE portal_links, tenants;
      ALTER TABLE workspaces DROP COLUMN portal;
    `);
  }
}
