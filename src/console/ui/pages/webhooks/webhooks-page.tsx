import { SLOWLY, useAll } from '../../api/queries.js';
import type { Webhook } from '../../api/types.js';
import { Status, Tags } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { SearchFilter, Segments, useParameter } from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { Table, TwoLines } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { healthOf } from '../../text/webhook-health.js';
import { FORMATS } from './formats.js';

export function WebhooksPage() {
  const [hookType] = useParameter<Webhook['hookType']>('type');
  const [search = ''] = useParameter('q');
  const { data, problem } = useAll('/webhooks', { query: { hookType } }, SLOWLY);
  const found = data?.filter(({ name, url }) =>
    `${name} ${url}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <Page
      title="Webhooks"
      lead="Where events go, and which pre-hooks are called before an action."
      actions={
        <Button
          label="New webhook"
          icon="plus"
          variant="primary"
          scope="webhooks:manage"
          href="/webhooks/new"
        />
      }
    >
      <div class="row">
        <Segments
          name="type"
          label="Type"
          choices={[
            ['', 'All'],
            ['post', 'Webhooks'],
            ['pre', 'Pre-hooks'],
          ]}
        />
        <SearchFilter name="q" label="Name or URL" instant />
      </div>
      <Table<Webhook>
        label="Webhooks"
        query={{ data: found, problem }}
        href={({ id }) => `/webhooks/${id}`}
        columns={[
          { title: 'Status', cell: (webhook) => <Status of={healthOf(webhook)} /> },
          {
            title: 'Name',
            kind: 'main',
            cell: ({ name, url }) => <TwoLines first={name} second={url} />,
          },
          { title: 'Events', kind: 'text', cell: ({ events }) => <Tags names={events} max={3} /> },
          { title: 'Type', cell: ({ hookType }) => (hookType === 'pre' ? 'Pre-hook' : 'Webhook') },
          { title: 'Format', kind: 'minor', cell: ({ format }) => FORMATS[format] },
          { title: 'Last attempt', cell: (webhook) => <Time of={webhook.lastTriggeredAt} /> },
        ]}
        empty={
          <Empty icon="hook" title={hookType || search ? 'Nothing matches' : 'No webhooks yet'}>
            A webhook sends the events that you choose to a URL, signed and retried.
          </Empty>
        }
      />
    </Page>
  );
}
