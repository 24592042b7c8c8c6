import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AiTasks1797000021000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE ai_tasks (
        id               uuid PRIMARY KEY,
        workspace_id     uuid NOT NULL,
        bot_id           uuid NOT NULL REFERENCES members,
        task_type        text NOT NULL,
        reference_type   text,
        reference_id     text,
        project          jsonb,
        payload          text NOT NULL,
        status           text NOT NULL,
        attempt          integer NOT NULL,
        max_attempts     integer NOT NULL,
        lease_seconds    integer NOT NULL,
        lease_expires_at timestamptz,
        retry_at         timestamptz,
        progress         jsonb,
        result           text,
        error_message    text,
        finished_at      timestamptz,
        created_at       timestamptz NOT NULL,
        updated_at       timestamptz NOT NULL
      );
      CREATE INDEX ai_tasks_by_workspace ON ai_tasks (workspace_id, id);
      CREATE INDEX ai_tasks_by_reference ON ai_tasks (workspace_id, reference_id);
      CREATE INDEX ai_tasks_claimable ON ai_tasks (bot_id, id)
        WHERE status = 'pending' AND retry_at IS NULL;
      CREATE INDEX ai_tasks_by_lease ON ai_tasks (lease_expires_at)
        WHERE lease_expires_at IS NOT NULL;
      CREATE INDEX ai_tasks_by_retry ON ai_tasks (retry_at) WHERE retry_at IS NOT NULL;
      CREATE INDEX ai_tasks_by_finish ON ai_tasks (finished_at) WHERE finished_at IS NOT NULL;

      -- How many triggers of one bot by another led to this bot's latest trigger.
      CREATE TABLE bot_chains (
        bot_id       uuid PRIMARY KEY REFERENCES members,
        length       integer NOT NULL,
        triggered_at timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE bot_chains, ai_tasks');
  }
}
