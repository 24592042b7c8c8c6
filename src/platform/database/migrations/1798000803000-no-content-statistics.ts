import type { MigrationInterface, QueryRunner } from 'typeorm';

const CONTENT = {
  ai_tasks: { payload: 'text', result: 'text' },
  body_templates: { template: 'text' },
  delivery_attempts: {
    url: 'text',
    request_headers: 'text',
    request_body: 'text',
    body_template: 'text',
    response_headers: 'text',
    response_body: 'text',
    error: 'text',
  },
  events: { data_json: 'text', raw_body: 'bytea', context: 'jsonb' },
  idempotency_keys: { answer: 'text' },
  inbound_request_samples: { body: 'bytea' },
  inbound_requests: { excerpt: 'text', message: 'text' },
  integration_inbox: { payload: 'text' },
  sources: { options: 'jsonb', sealed_secrets: 'text' },
  tasks: { description: 'text', metadata: 'text' },
  tenants: { metadata: 'text' },
  webhook_deliveries: { first_attempt: 'bytea', last_error: 'text', reason: 'text' },
  webhooks: {
    url: 'text',
    sealed: 'text',
    auth: 'jsonb',
    tls: 'jsonb',
    filter: 'text',
    transform: 'text',
    last_error: 'text',
  },
};

/**
 * ANALYZE sorts a sample of every column, and copies some values to where neither erasure nor
 * retention reaches. No plan depends on these columns, which hold what users sent and received.
 */
export class NoContentStatistics1798000803000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const [table, columns] of Object.entries(CONTENT)) {
      // Giving a column the type that it has drops the copies made so far, and rewrites no row.
      const changes = Object.entries(columns).map(
        ([column, type]) => `ALTER ${column} TYPE ${type}, ALTER ${column} SET STATISTICS 0`,
      );
      await runner.query(`ALTER TABLE ${table} ${changes.join(', ')}`);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [table, columns] of Object.entries(CONTENT)) {
      const changes = Object.keys(columns).map((column) => `ALTER ${column} SET STATISTICS -1`);
      await runner.query(`ALTER TABLE ${table} ${changes.join(', ')}`);
    }
  }
}
