import type { MigrationInterface, QueryRunner } from 'typeorm';

export class GithubWorkflowRuns1798000401000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE github_check_suites
        ADD workflow   text,
        ADD run_number bigint,
        ALTER failed       DROP NOT NULL,
        ALTER concluded_at DROP NOT NULL
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM github_check_suites WHERE failed IS NULL;
      ALTER TABLE github_check_suites
        DROP workflow,
        DROP run_number,
        ALTER failed       SET NOT NULL,
        ALTER concluded_at SET NOT NULL
    `);
  }
}
