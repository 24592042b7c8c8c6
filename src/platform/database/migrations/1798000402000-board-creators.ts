import type { MigrationInterface, QueryRunner } from 'typeorm';

export class BoardCreators1798000402000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE projects ADD creator_id uuid;
      ALTER TABLE sprints ADD creator_id uuid;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE projects DROP creator_id; ALTER TABLE sprints DROP creator_id');
  }
}
