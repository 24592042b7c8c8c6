import type { MigrationInterface, QueryRunner } from 'typeorm';

const PERIOD = 'substr(uuid_send(id), 1, 5)';

/**
 * PostgreSQL stores equal index keys once, with six bytes for each row. So these indexes end in a
 * value that neighbouring deliveries share, where they ended in one that was each delivery's own.
 */
export class SharedIndexKeys1798000802000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX deliveries_due, deliveries_of_webhook, deliveries_of_workspace, deliveries_by_name,
        deliveries_pending, deliveries_failed, deliveries_direct, deliveries_of_tenant,
        deliveries_failed_of_tenant;

      CREATE INDEX deliveries_due
        ON webhook_deliveries (webhook_id, next_attempt_at, (event_position / 32))
        WHERE status = 'pending';
      CREATE INDEX deliveries_of_webhook ON webhook_deliveries (webhook_id, ${PERIOD});
      CREATE INDEX deliveries_of_workspace ON webhook_deliveries (workspace_id, ${PERIOD});
      CREATE INDEX deliveries_by_name ON webhook_deliveries (workspace_id, event, ${PERIOD});
      CREATE INDEX deliveries_pending ON webhook_deliveries (workspace_id, ${PERIOD})
        WITH (fillfactor = 100) WHERE status = 'pending';
      CREATE INDEX deliveries_failed ON webhook_deliveries (workspace_id, ${PERIOD})
        WHERE status = 'failed';
      CREATE INDEX deliveries_direct ON webhook_deliveries (workspace_id, ${PERIOD})
        WHERE kind <> 'event';
      CREATE INDEX deliveries_of_tenant ON webhook_deliveries (workspace_id, tenant_id, ${PERIOD})
        WHERE tenant_id IS NOT NULL;
      CREATE INDEX deliveries_failed_of_tenant
        ON webhook_deliveries (workspace_id, tenant_id, ${PERIOD})
        WHERE tenant_id IS NOT NULL AND status = 'failed';

      -- The planner knows nothing of an index's expression until it has been analyzed.
      ANALYZE webhook_deliveries;
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Earlier schemas have other indexes. Restore a backup.'));
  }
}
