import type { Webhook } from '../../api/types.js';
import { Status } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { Icon } from '../../components/icon.js';
import { Loaded } from '../../components/loaded.js';
import { Page, Section } from '../../components/page.js';
import { RangePicker, Statistics } from '../../components/statistics.js';
import { Table, TwoLines } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { healthOf } from '../../text/webhook-health.js';
import { count } from '../../text/wording.js';
import { hrefOf } from '../shell/navigation.js';
import { useSession } from '../shell/session.js';
import { SubscribedEvents } from './subscribed-events.js';
import { useEndpoints } from './use-endpoints.js';

const STEPS = [
  ['plus', 'Add an endpoint', 'Enter a URL on your server, and choose the events that it gets.'],
  ['shield', 'Verify and test', 'Check each request’s signature, and send yourself a test event.'],
  ['retry', 'Follow every delivery', 'Failed requests are retried, and you can see each attempt.'],
] as const;

export function EndpointsPage() {
  const { maxWebhooks } = useSession().tenant;
  const query = useEndpoints();
  const amount = query.data?.length ?? 0;
  const action =
    amount < maxWebhooks ? (
      <AddEndpoint />
    ) : (
      <small>You have reached your limit of {count(maxWebhooks, 'endpoint')}.</small>
    );
  return (
    <Page
      title="Endpoints"
      lead="The URLs on your servers that we send events to."
      actions={amount > 0 && action}
    >
      <Loaded query={query}>
        {(endpoints) =>
          endpoints.length === 0 ? (
            <Welcome />
          ) : (
            <>
              <EndpointTable endpoints={endpoints} />
              <Section title="Activity" actions={<RangePicker />}>
                <Statistics />
              </Section>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function EndpointTable({ endpoints }: { endpoints: Webhook[] }) {
  return (
    <Table<Webhook>
      label="Endpoints"
      query={{ data: endpoints }}
      href={({ id }) => hrefOf(`/endpoints/${id}`)}
      columns={[
        {
          title: 'Endpoint',
          kind: 'main',
          cell: ({ name, url }) => <TwoLines first={name} second={url} />,
        },
        { title: 'Status', cell: (endpoint) => <Status of={healthOf(endpoint)} /> },
        {
          title: 'Events',
          kind: 'text',
          cell: ({ events }) => <SubscribedEvents events={events} max={3} />,
        },
        { title: 'Last attempt', cell: ({ lastTriggeredAt }) => <Time of={lastTriggeredAt} /> },
      ]}
    />
  );
}

function Welcome() {
  return (
    <div class="card welcome">
      <h2>No endpoints yet</h2>
      <p class="muted">Get a request on your server as soon as something happens.</p>
      <AddEndpoint />
      <ol>
        {STEPS.map(([icon, title, text]) => (
          <li key={title}>
            <Icon name={icon} />
            <strong>{title}</strong>
            <span class="muted">{text}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

function AddEndpoint() {
  return (
    <Button
      label="Add endpoint"
      icon="plus"
      variant="primary"
      scope="webhooks:manage"
      href={hrefOf('/endpoints/new')}
    />
  );
}
