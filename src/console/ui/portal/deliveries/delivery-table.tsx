import type { ComponentChildren } from 'preact';
import type { PagedQuery } from '../../api/queries.js';
import type { Delivery } from '../../api/types.js';
import { Status, Tag } from '../../components/badge.js';
import { Table } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { resultOf, stateOf } from '../../text/delivery-state.js';
import { useEndpoints } from '../endpoints/use-endpoints.js';
import { hrefOf } from '../shell/navigation.js';

interface Props {
  query: PagedQuery<Delivery>;
  empty: ComponentChildren;
  /** The rows are all of one endpoint, so it goes unnamed. */
  oneEndpoint?: boolean;
}

export function DeliveryTable({ query, empty, oneEndpoint }: Props) {
  const endpoints = useEndpoints();
  const nameOf = (id: string) => endpoints.byId(id)?.name ?? (endpoints.data ? 'Deleted' : '…');
  return (
    <Table<Delivery>
      label="Deliveries"
      query={query}
      empty={empty}
      href={({ id }) => hrefOf(`/deliveries/${id}`)}
      columns={[
        { title: 'Status', cell: (row) => <Status of={stateOf(row)} /> },
        {
          title: 'Event',
          kind: 'main',
          cell: ({ eventType, kind }) => (
            <>
              <code>{eventType}</code> {kind === 'test' && <Tag>test</Tag>}
            </>
          ),
        },
        !oneEndpoint && { title: 'Endpoint', kind: 'name', cell: (row) => nameOf(row.webhookId) },
        {
          title: 'Result',
          kind: 'text',
          cell: (row) => <span class="muted">{resultOf(row)}</span>,
        },
        { title: 'Attempts', kind: 'minor', cell: (row) => row.attemptCount },
        { title: 'Created', cell: (row) => <Time of={row.createdAt} /> },
      ]}
    />
  );
}
