import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ResponseHeaders1798000403000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE delivery_attempts ADD response_headers text');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE delivery_attempts DROP response_headers');
  }
}
