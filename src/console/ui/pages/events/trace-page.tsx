import { LIVE, type Query, useGet } from '../../api/queries.js';
import type { Delivery, Schemas } from '../../api/types.js';
import { toneOf } from '../../components/badge.js';
import { JsonCode } from '../../components/code.js';
import { Notice } from '../../components/notice.js';
import { RecordPage } from '../../components/page.js';
import { Time } from '../../components/time.js';
import { DeliveryTable } from '../deliveries/delivery-table.js';
import { InboundRequest } from '../inbound/inbound-request.js';

export function EventTracePage({ id }: { id: string }) {
  return <Trace query={useGet('/events/{id}/trace', { path: { id } }, LIVE)} />;
}

export function RequestTracePage({ requestId }: { requestId: string }) {
  return <Trace query={useGet('/traces/{requestId}', { path: { requestId } }, LIVE)} />;
}

function Trace({ query }: { query: Query<Schemas['TraceView']> }) {
  const header = ({ requestId }: Schemas['TraceView']) => ({
    title: 'Trace',
    lead: (
      <>
        Everything that the request <code>{requestId}</code> caused.
      </>
    ),
  });
  return (
    <RecordPage title="Trace" query={query} header={header}>
      {({ inboundRequest, preHooks, events, deliveries, truncated }) => (
        <>
          {truncated && <Notice tone="info" title="This shows only a part of a large batch" />}
          <ol class="timeline">
            {inboundRequest && (
              <li class={toneOf(inboundRequest.outcome)}>
                <h2>A request came in</h2>
                <InboundRequest {...inboundRequest} />
              </li>
            )}
            {preHooks.length > 0 && (
              <li class="info">
                <h2>Pre-hooks were called</h2>
                <DeliveryTable verdicts query={{ data: preHooks }} />
              </li>
            )}
            {events.map((event) => (
              <EventStep
                key={event.id}
                event={event}
                deliveries={deliveries.filter(({ eventId }) => eventId === event.id)}
              />
            ))}
          </ol>
        </>
      )}
    </RecordPage>
  );
}

function EventStep({ event, deliveries }: { event: Schemas['EventView']; deliveries: Delivery[] }) {
  const hasFailed = deliveries.some(({ status }) => status === 'failed');
  return (
    <li class={hasFailed ? 'bad' : 'info'}>
      <h2>
        <a href={`/events/${event.id}`}>{event.type}</a> was recorded
      </h2>
      <details class="card">
        <summary>
          <strong>Event data</strong>{' '}
          <span>
            <Time of={event.timestamp} exact /> {event.actor?.name && `· by ${event.actor.name}`}
          </span>
        </summary>
        <div>
          <JsonCode label={event.id} value={event.data} />
        </div>
      </details>
      {deliveries.length > 0 ? (
        <DeliveryTable query={{ data: deliveries }} />
      ) : (
        <p class="muted">
          No webhook got it. <a href={`/events/${event.id}`}>See why</a>.
        </p>
      )}
    </li>
  );
}
