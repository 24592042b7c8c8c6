import type { MigrationInterface, QueryRunner } from 'typeorm';

export class GithubWithoutInstallation1798000600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE github_connections ALTER installation_id DROP NOT NULL');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE github_connections ALTER installation_id SET NOT NULL');
  }
}
