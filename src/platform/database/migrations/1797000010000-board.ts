import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Board1797000010000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE projects (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL REFERENCES workspaces,
        key          text NOT NULL,
        name         text NOT NULL,
        description  text,
        is_default   boolean NOT NULL,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE UNIQUE INDEX projects_key ON projects (workspace_id, key);
      CREATE UNIQUE INDEX projects_default ON projects (workspace_id) WHERE is_default;

      CREATE TABLE sprints (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL REFERENCES workspaces,
        project_id   uuid NOT NULL CONSTRAINT sprints_project REFERENCES projects,
        name         text NOT NULL,
        goal         text,
        status       text NOT NULL,
        starts_at    timestamptz,
        ends_at      timestamptz,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE INDEX sprints_by_workspace ON sprints (workspace_id, id);
      CREATE INDEX sprints_by_project ON sprints (project_id);

      -- A counter outlives its project, so that a key used again repeats no identifier.
      CREATE TABLE task_counters (
        workspace_id uuid NOT NULL REFERENCES workspaces,
        key          text NOT NULL,
        last_number  bigint NOT NULL,
        PRIMARY KEY (workspace_id, key)
      ) WITH (fillfactor = 20);

      CREATE TABLE tasks (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        project_id   uuid NOT NULL CONSTRAINT tasks_project REFERENCES projects,
        sprint_id    uuid CONSTRAINT tasks_sprint REFERENCES sprints,
        assignee_id  uuid REFERENCES members,
        creator_id   uuid REFERENCES members,
        identifier   text NOT NULL,
        title        text NOT NULL,
        description  text,
        status       text NOT NULL,
        priority     text NOT NULL,
        tags         text[] NOT NULL,
        metadata     text NOT NULL,
        source       text NOT NULL,
        version      integer NOT NULL DEFAULT 1,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE UNIQUE INDEX tasks_identifier ON tasks (workspace_id, identifier);
      CREATE INDEX tasks_by_workspace ON tasks (workspace_id, id);
      CREATE INDEX tasks_by_project ON tasks (project_id, id);
      CREATE INDEX tasks_by_sprint ON tasks (sprint_id, id) WHERE sprint_id IS NOT NULL;
      CREATE INDEX tasks_by_assignee ON tasks (assignee_id, id) WHERE assignee_id IS NOT NULL;

      CREATE TABLE comments (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        task_id      uuid NOT NULL REFERENCES tasks ON DELETE CASCADE,
        author_id    uuid REFERENCES members,
        author_name  text,
        body         text NOT NULL,
        mentions     uuid[] NOT NULL,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE INDEX comments_by_task ON comments (task_id, id);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE comments, tasks, task_counters, sprints, projects');
  }
}
