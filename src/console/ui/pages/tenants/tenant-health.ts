import type { Tenant } from '../../api/types.js';
import { count } from '../../text/wording.js';

export function stateOf({ status, health }: Tenant): string {
  if (status === 'erasing') return status;
  if (health.webhooks === 0) return 'no_webhooks';
  if (health.disabled === health.webhooks) return 'disabled';
  return health.failing + health.disabled > 0 ? 'failing' : 'active';
}

export function webhookSummaryOf({ health: { webhooks, failing, disabled } }: Tenant): string {
  return [
    count(webhooks, 'webhook'),
    failing && `${failing} failing`,
    disabled && `${disabled} disabled`,
  ]
    .filter(Boolean)
    .join(', ');
}
