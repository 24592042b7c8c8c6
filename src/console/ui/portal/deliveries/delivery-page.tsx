import { api } from '../../api/client.js';
import { LIVE, useGet } from '../../api/queries.js';
import type { Delivery, Webhook } from '../../api/types.js';
import { Attempt } from '../../components/attempt.js';
import { Status, toneOf } from '../../components/badge.js';
import { ActionButton, Button } from '../../components/button.js';
import { Notice } from '../../components/notice.js';
import { Facts, RecordPage, Section } from '../../components/page.js';
import { Time } from '../../components/time.js';
import { stateOf } from '../../text/delivery-state.js';
import { adviceFor } from '../../text/failure-advice.js';
import { count } from '../../text/wording.js';
import { useEndpoints } from '../endpoints/use-endpoints.js';
import { hrefOf } from '../shell/navigation.js';

interface Props {
  delivery: Delivery;
  endpoint?: Webhook;
}

export function DeliveryPage({ id }: { id: string }) {
  const query = useGet('/deliveries/{id}', { path: { id } }, LIVE);
  const endpoint = useEndpoints().byId(query.data?.webhookId);
  return (
    <RecordPage
      title="Delivery"
      back={[hrefOf('/deliveries'), 'Deliveries']}
      query={query}
      header={(delivery) => ({
        title: delivery.eventType,
        status: <Status of={stateOf(delivery)} />,
        lead: endpoint && (
          <>
            To <a href={hrefOf(`/endpoints/${endpoint.id}`)}>{endpoint.name}</a>
          </>
        ),
        actions: <Actions delivery={delivery} endpoint={endpoint} />,
      })}
    >
      {(delivery) => (
        <>
          <Explanation delivery={delivery} endpoint={endpoint} />
          <Facts
            of={{
              'Delivery id (webhook-id)': <code>{delivery.id}</code>,
              Event: delivery.eventId && (
                <a href={hrefOf(`/events/${delivery.eventId}`)}>
                  <code>{delivery.eventId}</code>
                </a>
              ),
              Created: <Time of={delivery.createdAt} exact />,
            }}
          />
          {delivery.attemptCount > 0 && (
            <Section title="Attempts">
              {delivery.attempts?.toReversed().map((attempt, index) => (
                <Attempt
                  key={attempt.number}
                  attempt={attempt}
                  verdict={delivery.verdict}
                  open={index === 0}
                />
              ))}
            </Section>
          )}
        </>
      )}
    </RecordPage>
  );
}

function Actions({ delivery: { id, kind, status, lastError }, endpoint }: Props) {
  if (!endpoint) return null;
  const redeliver = () =>
    api.post('/webhooks/{id}/redeliver', { path: { id: endpoint.id }, body: { deliveryId: id } });
  return (
    <>
      {lastError && (
        <Button
          label="Edit endpoint"
          scope="webhooks:manage"
          href={hrefOf(`/endpoints/${endpoint.id}/edit`)}
        />
      )}
      {kind === 'event' && endpoint.enabled && (
        <ActionButton
          label={status === 'pending' ? 'Retry now' : 'Redeliver'}
          icon="retry"
          variant={status === 'succeeded' ? undefined : 'primary'}
          scope="webhooks:manage"
          action={redeliver}
          done="Queued to be sent again"
        />
      )}
    </>
  );
}

/** Whether it was delivered, and if not: why, what to do, and what happens next. */
function Explanation({ delivery, endpoint }: Props) {
  const { status, lastError, lastAttemptAt, attemptCount } = delivery;
  if (status === 'succeeded') {
    return (
      <Notice tone="good" title="Delivered">
        Your endpoint accepted it <Time of={lastAttemptAt} />, after{' '}
        {count(attemptCount, 'attempt')}.
      </Notice>
    );
  }
  const advice = lastError ? adviceFor(lastError) : undefined;
  return (
    <Notice tone={toneOf(stateOf(delivery))} title={advice?.cause ?? 'Not sent yet'}>
      <p>
        {advice?.fix} <NextStep delivery={delivery} endpoint={endpoint} />
      </p>
      {lastError && <small>{lastError}</small>}
    </Notice>
  );
}

function NextStep({ delivery: { status, kind, nextAttemptAt }, endpoint }: Props) {
  if (kind !== 'event') return 'This request is not retried.';
  if (endpoint?.enabled === false) return 'The endpoint is disabled: enable it, then redeliver.';
  if (status === 'failed') return 'It is not retried again unless you redeliver it.';
  if (endpoint?.paused) return 'It is sent when you resume the endpoint.';
  if (!nextAttemptAt) return 'It is waiting for an earlier event.';
  if (Date.parse(nextAttemptAt) <= Date.now()) return 'It is about to be sent.';
  return (
    <>
      The next attempt is <Time of={nextAttemptAt} />.
    </>
  );
}
