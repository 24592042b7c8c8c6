import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../auth/request-context.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { maxWebhooksOf } from '../../workspaces/tenants/tenant.entity.js';
import { TenantsService } from '../../workspaces/tenants/tenants.service.js';
import { Webhook } from './webhook.entity.js';

/** What saving a webhook must respect when the webhook is a tenant's. */
@Injectable()
export class TenantWebhooks {
  constructor(private readonly tenants: TenantsService) {}

  /** Creates a new webhook's tenant if need be. Call it before the transaction. */
  async mention(ctx: RequestContext, { tenantId }: Webhook): Promise<void> {
    if (tenantId !== null) await this.tenants.mention(ctx, tenantId);
  }

  /** The tenant stays locked, so that concurrent requests cannot pass its limit together. */
  async requireRoom(tx: Transaction, { workspaceId, tenantId }: Webhook): Promise<void> {
    if (tenantId === null) return;
    const limit = maxWebhooksOf(await this.tenants.lock(tx, workspaceId, tenantId));
    if ((await tx.repository(Webhook).countBy({ workspaceId, tenantId })) < limit) return;
    const webhooks = limit === 1 ? 'webhook' : 'webhooks';
    throw ApiError.conflict('too_many_webhooks', `The limit is ${limit} ${webhooks}`, {
      hint: 'Delete one that is no longer needed, or ask for a higher limit.',
      details: { maxWebhooks: limit },
    });
  }
}
