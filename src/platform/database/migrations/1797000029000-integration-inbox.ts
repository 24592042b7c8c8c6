import type { MigrationInterface, QueryRunner } from 'typeorm';

export class IntegrationInbox1797000029000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE integration_inbox (
        connection_id uuid NOT NULL,
        external_id   text NOT NULL,
        workspace_id  uuid NOT NULL,
        source_kind   text NOT NULL,
        lane          text NOT NULL,
        request_id    uuid NOT NULL,
        hops          integer NOT NULL,
        payload       text,
        outcome       text NOT NULL,
        message       text,
        task_ids      uuid[] NOT NULL,
        tries         integer NOT NULL,
        due_at        timestamptz NOT NULL,
        finished_at   timestamptz,
        PRIMARY KEY (connection_id, external_id)
      );
      CREATE INDEX integration_inbox_waiting ON integration_inbox (connection_id, lane, request_id)
        WHERE outcome = 'pending';
      -- However processes race, a lane has one entry under way.
      CREATE UNIQUE INDEX integration_inbox_started ON integration_inbox (connection_id, lane)
        WHERE outcome = 'pending' AND tries > 0;
      CREATE INDEX integration_inbox_by_time ON integration_inbox (finished_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE integration_inbox');
  }
}
