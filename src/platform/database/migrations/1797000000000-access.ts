import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Access1797000000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE instance (
        only_row  boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        key_check text NOT NULL
      );

      CREATE TABLE workspaces (
        id         uuid PRIMARY KEY,
        name       text NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL
      );

      CREATE TABLE accounts (
        id            uuid PRIMARY KEY,
        email         text NOT NULL CONSTRAINT accounts_email UNIQUE,
        password_hash text NOT NULL,
        created_at    timestamptz NOT NULL
      );

      CREATE TABLE members (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL REFERENCES workspaces,
        account_id   uuid REFERENCES accounts,
        name         text NOT NULL,
        email        text,
        role         text NOT NULL,
        entity_type  text NOT NULL,
        agent_type   text,
        vote_weight  double precision NOT NULL,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL,
        removed_at   timestamptz
      );
      CREATE INDEX members_workspace ON members (workspace_id, id);
      CREATE INDEX members_account ON members (account_id);
      CREATE UNIQUE INDEX members_email ON members (workspace_id, email) WHERE removed_at IS NULL;

      CREATE TABLE sessions (
        id           uuid PRIMARY KEY,
        member_id    uuid NOT NULL REFERENCES members,
        refresh_hash text NOT NULL UNIQUE,
        expires_at   timestamptz NOT NULL
      );
      CREATE INDEX sessions_member ON sessions (member_id);

      CREATE TABLE api_tokens (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL REFERENCES workspaces,
        member_id    uuid NOT NULL REFERENCES members,
        name         text NOT NULL,
        scopes       text[] NOT NULL,
        expires_at   timestamptz,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE INDEX api_tokens_workspace ON api_tokens (workspace_id, id);

      CREATE TABLE idempotency_keys (
        id          text PRIMARY KEY,
        fingerprint text NOT NULL,
        holder      uuid NOT NULL,
        answer      text,
        expires_at  timestamptz NOT NULL
      );
      CREATE INDEX idempotency_keys_expiry ON idempotency_keys (expires_at);

      CREATE UNLOGGED TABLE rate_windows (
        key     text PRIMARY KEY,
        hits    integer NOT NULL,
        ends_at timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE rate_windows, idempotency_keys, api_tokens, sessions, members, accounts,
        workspaces, instance
    `);
  }
}
