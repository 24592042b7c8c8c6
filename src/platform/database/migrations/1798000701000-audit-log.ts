import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AuditLog1798000701000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE audit_entries (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        at           timestamptz NOT NULL,
        action       text NOT NULL,
        actor_type   text NOT NULL,
        actor_id     uuid,
        actor_name   text,
        token_id     uuid,
        tenant_id    text,
        resource_id  text,
        fields       text[] NOT NULL,
        address      text,
        request_id   uuid,
        quota_key    text,
        count        integer NOT NULL
      );
      CREATE INDEX audit_entries_age ON audit_entries (at);
      CREATE INDEX audit_entries_workspace ON audit_entries (workspace_id, id);
      CREATE INDEX audit_entries_action ON audit_entries (workspace_id, action, id);
      CREATE INDEX audit_entries_actor ON audit_entries (actor_id, id) WHERE actor_id IS NOT NULL;
      CREATE INDEX audit_entries_resource ON audit_entries (workspace_id, resource_id, id)
        WHERE resource_id IS NOT NULL;
      CREATE INDEX audit_entries_tenant ON audit_entries (workspace_id, tenant_id, id)
        WHERE tenant_id IS NOT NULL;
      CREATE INDEX audit_entries_quota ON audit_entries (quota_key) WHERE quota_key IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE audit_entries');
  }
}
