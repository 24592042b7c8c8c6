import type { MigrationInterface, QueryRunner } from 'typeorm';
import { StartupError } from '../../config/startup-error.js';

export class BoundedDelivery1798000001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await refuseBesideFormat1(runner);
    await runner.query(`
      ALTER TABLE events ADD tenant_id text;
      ALTER TABLE webhooks ADD tenant_id text;
      ALTER TABLE webhook_deliveries ADD tenant_id text;

      CREATE TABLE subscriptions (
        workspace_id   uuid NOT NULL,
        webhook_id     uuid NOT NULL REFERENCES webhooks ON DELETE CASCADE,
        after_position bigint NOT NULL,
        until_position bigint,
        hook_type      text COLLATE "C" NOT NULL,
        tenant_id      text COLLATE "C" NOT NULL,
        topic          text COLLATE "C" NOT NULL,
        PRIMARY KEY (workspace_id, hook_type, tenant_id, topic, webhook_id)
      );
      CREATE INDEX subscriptions_of_webhook ON subscriptions (webhook_id);
      INSERT INTO subscriptions (workspace_id, webhook_id, after_position, hook_type, tenant_id, topic)
      SELECT DISTINCT workspace_id, id, 0, hook_type, '', topic
      FROM webhooks, unnest(events) AS topic WHERE enabled;

      CREATE TABLE unrouted_events (
        workspace_id uuid NOT NULL,
        event_id     uuid NOT NULL,
        routed_up_to uuid NOT NULL,
        position     bigint NOT NULL,
        not_before   timestamptz NOT NULL,
        event_bytes  integer NOT NULL,
        tenant_id    text COLLATE "C" NOT NULL,
        ordering_key text,
        PRIMARY KEY (workspace_id, tenant_id, position)
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 2000, vacuum_truncate = off);
      CREATE INDEX unrouted_in_order ON unrouted_events (workspace_id, ordering_key, position)
        WHERE ordering_key IS NOT NULL;

      CREATE TABLE webhook_wakeups (
        webhook_id uuid NOT NULL,
        due_from   timestamptz NOT NULL,
        wake_at    timestamptz
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 2000, vacuum_truncate = off);
      ALTER TABLE webhook_wakeups REPLICA IDENTITY FULL;
      CREATE INDEX wakeups_of_webhook ON webhook_wakeups (webhook_id);
      CREATE INDEX wakeups_due ON webhook_wakeups (wake_at) WHERE wake_at IS NOT NULL;
      INSERT INTO webhook_wakeups
      SELECT DISTINCT webhook_id, 'epoch'::timestamptz, 'epoch'::timestamptz
      FROM webhook_deliveries WHERE status = 'pending';

      ALTER TABLE webhooks ADD resumed_at timestamptz;
      UPDATE webhooks SET flow = flow - 'shares' - 'claimedUpTo' WHERE flow <> '{}';

      ALTER TABLE webhook_deliveries ADD status_changed_at timestamptz;
      CREATE INDEX deliveries_by_wait ON webhook_deliveries
        (greatest(created_at, status_changed_at)) WHERE status = 'pending';
      CREATE INDEX deliveries_by_end ON webhook_deliveries
        (greatest(created_at, status_changed_at, last_attempt_at)) WHERE status <> 'pending';

      ALTER TABLE delivery_attempts
        ADD request_bytes integer, ADD body_template text, ADD body_digest text;
      CREATE TABLE body_templates (
        event_id uuid NOT NULL,
        digest   text COLLATE "C" NOT NULL,
        template text NOT NULL,
        PRIMARY KEY (event_id, digest)
      );

      -- A process of format 1 that is started later would store deliveries that nothing sends.
      -- Without this column it cannot commit an event or a webhook at all.
      ALTER TABLE event_logs RENAME revision TO cache_revision;
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Format 1 cannot hold shared bodies. Restore a backup.'));
  }
}

/** Those processes keep a connection open under this name, which no later one uses. */
async function refuseBesideFormat1(runner: QueryRunner): Promise<void> {
  const connections = (await runner.query(
    `SELECT FROM pg_stat_activity
     WHERE datname = current_database() AND application_name = 'hookwright'
       AND pid <> pg_backend_pid()`,
  )) as unknown[];
  if (connections.length === 0) return;
  throw new StartupError(
    'The database needs an upgrade, and a process of Hookwright 1.0 is still connected to it. Stop every such process, then start this one again. Nothing was changed.',
  );
}
