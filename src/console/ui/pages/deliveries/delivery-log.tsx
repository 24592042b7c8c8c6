import { useWebhooksOf } from '../../api/directory.js';
import { LIVE, usePaged } from '../../api/queries.js';
import type { Delivery } from '../../api/types.js';
import {
  LiveToggle,
  SearchFilter,
  Segments,
  SelectFilter,
  useParameter,
} from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { DeliveryTable } from './delivery-table.js';

const EVENT_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const STATUSES = [
  ['', 'All'],
  ['failed', 'Failed'],
  ['pending', 'Pending'],
  ['succeeded', 'Succeeded'],
] as const;

/** The deliveries of the workspace, of one tenant, or of one webhook, whose tests are then among them. */
export function DeliveryLog(props: { webhookId?: string; tenantId?: string }) {
  const [chosenTenant] = useParameter('tenant');
  const { webhookId, tenantId = chosenTenant } = props;
  const webhooks = useWebhooksOf(tenantId);
  const [status] = useParameter<Delivery['status']>('status');
  const [chosenWebhook] = useParameter('webhook');
  const [event] = useParameter('event');
  const isEventId = EVENT_ID.test(event ?? '');
  const isFiltered = status ?? chosenWebhook ?? chosenTenant ?? event;

  const query = {
    status,
    tenantId,
    ...(webhookId ? { webhookId } : { webhookId: chosenWebhook, kind: 'event' as const }),
    ...(isEventId ? { eventId: event } : { eventType: event }),
    attempts: false,
  };
  const deliveries = usePaged('/deliveries', { query }, LIVE);
  return (
    <div class="section">
      <div class="row">
        <Segments name="status" label="Status" choices={STATUSES} />
        {!webhookId && (
          <SelectFilter
            name="webhook"
            label="Webhook"
            none="All webhooks"
            options={webhooks.options}
          />
        )}
        <SearchFilter name="event" label="Event type or id" />
        {!webhookId && !props.tenantId && <SearchFilter name="tenant" label="Tenant id" />}
        <LiveToggle />
      </div>
      <DeliveryTable
        query={deliveries}
        tenantId={tenantId}
        oneWebhook={Boolean(webhookId)}
        empty={
          <Empty icon="send" title={isFiltered ? 'No delivery matches' : 'No deliveries yet'}>
            Each event that a webhook subscribes to shows here as it is sent.{' '}
            {isEventId ? (
              <a href={`/events/${event}`}>Trace this event</a>
            ) : (
              <a href="/catalogue">Publish one from the catalogue</a>
            )}
            .
          </Empty>
        }
      />
    </div>
  );
}
