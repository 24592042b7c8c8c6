import type { MigrationInterface, QueryRunner } from 'typeorm';

export class EventTypes1797000001500 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // Pages merge these names with the built-in ones, so both must sort by code point.
    await runner.query(`
      CREATE TABLE event_types (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL REFERENCES workspaces,
        name         text COLLATE "C" NOT NULL,
        description  text NOT NULL,
        schema       text,
        example      text,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL,
        CONSTRAINT event_types_name UNIQUE (workspace_id, name)
      )
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE event_types');
  }
}
