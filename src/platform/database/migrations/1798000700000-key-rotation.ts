import type { MigrationInterface, QueryRunner } from 'typeorm';

export class KeyRotation1798000700000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE instance ADD COLUMN key_version integer NOT NULL DEFAULT 0;

      CREATE TABLE retired_keys (
        id             text PRIMARY KEY,
        sealed_subkeys text NOT NULL,
        retired_at     timestamptz NOT NULL,
        seals_values   boolean NOT NULL,
        tokens_revoked boolean NOT NULL
      );

      CREATE UNLOGGED TABLE key_holders (
        id          uuid PRIMARY KEY,
        name        text NOT NULL,
        key_ids     text[] NOT NULL,
        key_version integer NOT NULL,
        seen_at     timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE key_holders, retired_keys;
      ALTER TABLE instance DROP COLUMN key_version;
    `);
  }
}
