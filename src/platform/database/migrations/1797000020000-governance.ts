import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Governance1797000020000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE governance_configs (
        workspace_id              uuid PRIMARY KEY REFERENCES workspaces,
        voting_rule               text NOT NULL,
        quorum                    double precision NOT NULL,
        voting_seconds            integer NOT NULL,
        escalation_window_seconds integer NOT NULL,
        escalation_seconds        integer NOT NULL,
        appeal_window_seconds     integer NOT NULL,
        vetoer_ids                uuid[] NOT NULL
      );

      CREATE TABLE proposals (
        id               uuid PRIMARY KEY,
        workspace_id     uuid NOT NULL REFERENCES workspaces,
        author_id        uuid NOT NULL REFERENCES members,
        title            text NOT NULL,
        content          text NOT NULL,
        status           text NOT NULL,
        voting_rule      text NOT NULL,
        quorum           double precision,
        round            integer NOT NULL,
        tally            jsonb,
        deadline         timestamptz,
        decided_at       timestamptz,
        rejection_reason text,
        created_at       timestamptz NOT NULL,
        updated_at       timestamptz NOT NULL
      );
      CREATE INDEX proposals_by_workspace ON proposals (workspace_id, id);
      CREATE INDEX proposals_by_deadline ON proposals (deadline) WHERE deadline IS NOT NULL;

      CREATE TABLE votes (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        proposal_id  uuid NOT NULL REFERENCES proposals,
        voter_id     uuid NOT NULL REFERENCES members,
        round        integer NOT NULL,
        choice       text NOT NULL,
        weight       double precision NOT NULL,
        reason       text,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE UNIQUE INDEX votes_one_a_member ON votes (proposal_id, round, voter_id);

      CREATE TABLE vetoes (
        id             uuid PRIMARY KEY,
        workspace_id   uuid NOT NULL,
        proposal_id    uuid NOT NULL REFERENCES proposals,
        vetoer_id      uuid NOT NULL REFERENCES members,
        reason         text NOT NULL,
        status         text NOT NULL,
        voting_left_ms bigint,
        escalation     jsonb,
        created_at     timestamptz NOT NULL,
        updated_at     timestamptz NOT NULL
      );
      CREATE INDEX vetoes_by_proposal ON vetoes (proposal_id, id);
      CREATE UNIQUE INDEX vetoes_one_standing ON vetoes (proposal_id) WHERE status = 'standing';

      CREATE TABLE appeals (
        id           uuid PRIMARY KEY,
        workspace_id uuid NOT NULL,
        proposal_id  uuid NOT NULL REFERENCES proposals,
        appellant_id uuid NOT NULL REFERENCES members,
        reviewer_id  uuid REFERENCES members,
        round        integer NOT NULL,
        reason       text NOT NULL,
        status       text NOT NULL,
        review_note  text,
        created_at   timestamptz NOT NULL,
        updated_at   timestamptz NOT NULL
      );
      CREATE UNIQUE INDEX appeals_one_a_member ON appeals (proposal_id, round, appellant_id);
      CREATE UNIQUE INDEX appeals_one_pending ON appeals (proposal_id) WHERE status = 'pending';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE appeals, vetoes, votes, proposals, governance_configs');
  }
}
