import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import { firstIdAt, idAt } from '../../../platform/database/ids.js';
import { useIndexPlans } from '../../../platform/database/planner.repository.js';
import { columns } from '../../../platform/database/statement.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { Webhook } from '../../webhooks/webhook.entity.js';
import { periodOf } from '../index-keys.js';

export interface WebhookVersion {
  webhookId: string;
  webhookVersion: number;
}

@Injectable()
export class WebhookUrlsRepository {
  constructor(private readonly db: Database) {}

  /** In the order asked. Null if the webhook and its log are gone. */
  async urlsAt(versions: WebhookVersion[]): Promise<(string | null)[]> {
    const rows = await this.db.query<{ url: string | null }>(
      `SELECT coalesce(
         (SELECT url FROM former_urls WHERE webhook_id = v.id AND last_version >= v.version
          ORDER BY last_version LIMIT 1),
         (SELECT url FROM webhooks WHERE id = v.id)) AS url
       FROM unnest($1::uuid[], $2::integer[]) WITH ORDINALITY AS v (id, version, n) ORDER BY n`,
      columns(
        versions,
        ({ webhookId }) => webhookId,
        ({ webhookVersion }) => webhookVersion,
      ),
    );
    return rows.map(({ url }) => url);
  }

  /**
   * Run it with the webhook locked. A claim takes that lock too, so no delivery that is created
   * later can go to this URL, and a webhook without deliveries needs no row.
   */
  async insertFormer(tx: Transaction, webhook: Webhook, now: Date): Promise<void> {
    const { id, workspaceId, tenantId, version, url } = webhook;
    await tx.query(
      `INSERT INTO former_urls
         (id, workspace_id, tenant_id, last_version, url, webhook_id, last_delivery_id)
       SELECT $1, $2, $3, $4, $5, webhook_id, id FROM webhook_deliveries
       WHERE webhook_id = $6 ORDER BY ${periodOf('id')} DESC LIMIT 1`,
      [idAt(now), workspaceId, tenantId, version, url, id],
    );
  }

  /**
   * Looks at the URLs after this one that ended before the cutoff, and deletes those whose
   * deliveries are all gone. Gives the ids of all that it looked at.
   */
  async deleteUnusedFormer(cutoff: Date, afterId: string, limit: number): Promise<string[]> {
    const rows = await this.db.transaction((tx) => {
      useIndexPlans(tx);
      return tx.query<{ id: string }>(
        `WITH old AS (
           SELECT id FROM former_urls WHERE id > $1 AND id < $2 ORDER BY id LIMIT $3
         ), gone AS (
           DELETE FROM former_urls u
           WHERE id = ANY (ARRAY(SELECT id FROM old)) AND NOT EXISTS (
             SELECT FROM webhook_deliveries d
             WHERE d.webhook_id = u.webhook_id
               AND ${periodOf('d.id')} <= ${periodOf('u.last_delivery_id')} OFFSET 0)
         )
         SELECT id FROM old`,
        [afterId, firstIdAt(cutoff), limit],
      );
    });
    return rows.map(({ id }) => id);
  }
}
