import type { MigrationInterface, QueryRunner } from 'typeorm';
import { maskUrl } from '../../secrets/url-secrets.js';

/** `url` is only shown. Requests use the whole URL, which is in `sealed`. */
export class MaskWebhookUrls1798000400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const rows = (await runner.query('SELECT id, url FROM webhooks')) as Record<string, string>[];
    const masked = rows.flatMap(({ id, url = '' }) => {
      const shown = maskUrl(url);
      return shown === url ? [] : [{ id, url: shown }];
    });
    await runner.query(
      `UPDATE webhooks SET url = masked.url
       FROM json_to_recordset($1) AS masked (id uuid, url text)
       WHERE webhooks.id = masked.id`,
      [JSON.stringify(masked)],
    );
  }

  async down(): Promise<void> {}
}
