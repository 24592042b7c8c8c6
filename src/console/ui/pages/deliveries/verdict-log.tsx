import { LIVE, usePaged } from '../../api/queries.js';
import { LiveToggle, SearchFilter, useParameter } from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { DeliveryTable } from './delivery-table.js';

export function VerdictLog({ webhookId }: { webhookId?: string }) {
  const [eventType] = useParameter('action');
  const query = { kind: 'pre_hook', webhookId, eventType, attempts: false } as const;
  return (
    <div class="section">
      <div class="row">
        <SearchFilter name="action" label="Action" />
        <LiveToggle />
      </div>
      <DeliveryTable
        verdicts
        query={usePaged('/deliveries', { query }, LIVE)}
        oneWebhook={Boolean(webhookId)}
        empty={
          <Empty icon="shield" title={eventType ? 'No verdict matches' : 'No verdicts yet'}>
            A pre-hook is called before an action, such as closing a task, and can block it.
          </Empty>
        }
      />
    </div>
  );
}
