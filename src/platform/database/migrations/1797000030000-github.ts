import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Github1797000030000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE github_connections (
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
        installation_id        bigint NOT NULL,
        repositories           text[] NOT NULL,
        required_label         text
      );
      CREATE INDEX github_connections_by_workspace ON github_connections (workspace_id, id);
      CREATE INDEX github_connections_by_installation ON github_connections (installation_id);

      -- A link outlives its task, so that a task that was deleted stays deleted.
      CREATE TABLE github_links (
        id              uuid PRIMARY KEY,
        workspace_id    uuid NOT NULL,
        connection_id   uuid NOT NULL REFERENCES github_connections ON DELETE CASCADE,
        repository_id   bigint,
        repository_name text NOT NULL,
        number          bigint NOT NULL,
        head_sha        text,
        task_id         uuid REFERENCES tasks ON DELETE SET NULL,
        item            jsonb NOT NULL,
        mirrored        jsonb,
        version         integer NOT NULL,
        created_at      timestamptz NOT NULL,
        updated_at      timestamptz NOT NULL
      );
      CREATE UNIQUE INDEX github_links_item
        ON github_links (connection_id, number, coalesce(repository_id::text, repository_name));
      CREATE INDEX github_links_by_connection ON github_links (connection_id, id);
      CREATE INDEX github_links_by_head ON github_links (connection_id, head_sha);
      CREATE INDEX github_links_by_task ON github_links (task_id);

      CREATE TABLE github_comments (
        connection_id uuid NOT NULL REFERENCES github_connections ON DELETE CASCADE,
        github_id     text NOT NULL,
        comment_id    uuid REFERENCES comments ON DELETE SET NULL,
        stamp         jsonb NOT NULL,
        PRIMARY KEY (connection_id, github_id)
      );
      CREATE INDEX github_comments_by_comment ON github_comments (comment_id);

      CREATE TABLE github_check_suites (
        connection_id   uuid NOT NULL REFERENCES github_connections ON DELETE CASCADE,
        github_id       text NOT NULL,
        repository_id   bigint,
        repository_name text NOT NULL,
        head_sha        text,
        pull_numbers    bigint[] NOT NULL,
        failed          boolean NOT NULL,
        concluded_at    timestamptz NOT NULL,
        received_at     timestamptz NOT NULL,
        PRIMARY KEY (connection_id, github_id)
      );
      CREATE INDEX github_check_suites_by_head ON github_check_suites (connection_id, head_sha);
      CREATE INDEX github_check_suites_by_pull ON github_check_suites USING gin (pull_numbers);
      CREATE INDEX github_check_suites_by_time ON github_check_suites (received_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP TABLE github_check_suites, github_comments, github_links, github_connections',
    );
  }
}
