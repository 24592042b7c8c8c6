import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Webhooks1797000002000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE webhooks (
        id                   uuid PRIMARY KEY,
        workspace_id         uuid NOT NULL REFERENCES workspaces,
        version              integer NOT NULL,
        name                 text NOT NULL,
        url                  text NOT NULL,
        events               text[] NOT NULL,
        format               text NOT NULL,
        hook_type            text NOT NULL,
        can_block            boolean NOT NULL,
        fail_mode            text NOT NULL,
        policy               jsonb NOT NULL,
        header_names         text[] NOT NULL,
        sealed               text NOT NULL,
        signs_own_header     boolean NOT NULL,
        public_key           text,
        overlap_ends_at      timestamptz,
        bot_user_id          uuid REFERENCES members,
        filter               text,
        transform            text,
        ordered              boolean NOT NULL,
        rate_limit           double precision,
        max_concurrency      integer NOT NULL,
        paused               boolean NOT NULL,
        config_key           text,
        enabled              boolean NOT NULL,
        disabled_at          timestamptz,
        disabled_reason      text,
        consecutive_failures integer NOT NULL,
        failed_attempts      integer NOT NULL,
        last_error           text,
        last_triggered_at    timestamptz,
        flow                 jsonb NOT NULL DEFAULT '{}',
        created_at           timestamptz NOT NULL,
        updated_at           timestamptz NOT NULL
      ) WITH (fillfactor = 50);
      CREATE INDEX webhooks_workspace ON webhooks (workspace_id, id);
      CREATE UNIQUE INDEX webhooks_config_key ON webhooks (workspace_id, config_key)
        WHERE config_key IS NOT NULL;

      -- No foreign keys: they would lock a webhook's row for every delivery made to it.
      -- Half of each page stays free, so that claiming a row changes no index.
      CREATE TABLE webhook_deliveries (
        id              uuid PRIMARY KEY,
        workspace_id    uuid NOT NULL,
        webhook_id      uuid NOT NULL,
        event_id        uuid NOT NULL,
        cause_id        uuid NOT NULL,
        event_position  bigint NOT NULL DEFAULT 0,
        created_at      timestamptz NOT NULL,
        next_attempt_at timestamptz,
        last_attempt_at timestamptz,
        lease           bigint,
        event_bytes     integer NOT NULL DEFAULT 0,
        attempt_count   integer NOT NULL DEFAULT 0,
        retries_used    integer NOT NULL DEFAULT 0,
        response_status integer,
        duration_ms     integer,
        filter_pending  boolean NOT NULL DEFAULT false,
        requeued        boolean NOT NULL DEFAULT false,
        kind            text NOT NULL,
        status          text NOT NULL,
        event           text NOT NULL,
        ordering_key    text,
        last_error      text,
        verdict         text,
        reason          text
      ) WITH (
        fillfactor = 48,
        autovacuum_vacuum_scale_factor = 0.05,
        autovacuum_vacuum_threshold = 20000
      );
      CREATE INDEX deliveries_due ON webhook_deliveries (webhook_id, next_attempt_at, event_position)
        WHERE status = 'pending';
      CREATE INDEX deliveries_in_order ON webhook_deliveries (webhook_id, ordering_key, event_position)
        WHERE status = 'pending' AND ordering_key IS NOT NULL;
      CREATE UNIQUE INDEX deliveries_of_event ON webhook_deliveries (event_id, webhook_id);
      CREATE INDEX deliveries_of_webhook ON webhook_deliveries (webhook_id, id);
      CREATE INDEX deliveries_of_workspace ON webhook_deliveries (workspace_id, id);
      CREATE INDEX deliveries_by_name ON webhook_deliveries (workspace_id, event, id);
      CREATE INDEX deliveries_pending ON webhook_deliveries (workspace_id, id) WHERE status = 'pending';
      CREATE INDEX deliveries_failed ON webhook_deliveries (workspace_id, id) WHERE status = 'failed';
      CREATE INDEX deliveries_direct ON webhook_deliveries (workspace_id, id) WHERE kind <> 'event';
      CREATE INDEX deliveries_direct_cause ON webhook_deliveries (cause_id) WHERE kind <> 'event';

      CREATE TABLE delivery_attempts (
        delivery_id     uuid NOT NULL,
        attempted_at    timestamptz NOT NULL,
        number          integer NOT NULL,
        duration_ms     integer NOT NULL,
        response_status integer,
        url             text NOT NULL,
        request_headers text NOT NULL,
        request_body    text,
        response_body   text,
        error           text,
        PRIMARY KEY (delivery_id, number)
      ) WITH (toast_tuple_target = 4080);

      CREATE TABLE attempt_counts (
        workspace_id uuid NOT NULL,
        span         text NOT NULL,
        starts_at    timestamptz NOT NULL,
        webhook_id   uuid NOT NULL,
        up_to_ms     integer NOT NULL,
        succeeded    bigint NOT NULL,
        failed       bigint NOT NULL,
        PRIMARY KEY (workspace_id, span, starts_at, webhook_id, up_to_ms)
      ) WITH (fillfactor = 80);
      CREATE INDEX attempt_counts_age ON attempt_counts (span, starts_at);

      CREATE TABLE replays (
        id            uuid PRIMARY KEY,
        workspace_id  uuid NOT NULL,
        webhook_id    uuid NOT NULL REFERENCES webhooks ON DELETE CASCADE,
        since         timestamptz NOT NULL,
        until         timestamptz,
        position      bigint,
        last_position bigint NOT NULL,
        queued        bigint NOT NULL,
        status        text NOT NULL,
        created_at    timestamptz NOT NULL,
        updated_at    timestamptz NOT NULL
      );
      CREATE INDEX replays_of_webhook ON replays (webhook_id, id);
      CREATE INDEX replays_running ON replays (updated_at) WHERE status = 'running';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP TABLE replays, attempt_counts, delivery_attempts, webhook_deliveries, webhooks',
    );
  }
}
