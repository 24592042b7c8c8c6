import type { ComponentChildren } from 'preact';
import { useWebhooksOf } from '../../api/directory.js';
import type { PagedQuery } from '../../api/queries.js';
import type { Delivery } from '../../api/types.js';
import { Status, Tag } from '../../components/badge.js';
import type { RowSelection } from '../../components/row-selection.js';
import { Table } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { resultOf, stateOf } from '../../text/delivery-state.js';
import { duration } from '../../text/wording.js';
import { TenantLink } from '../tenants/tenant-link.js';

interface Props {
  query: PagedQuery<Delivery>;
  empty?: ComponentChildren;
  /** The rows are pre-hook calls. */
  verdicts?: boolean;
  /** The rows are all of one webhook, so it goes unnamed. */
  oneWebhook?: boolean;
  /** No row is another tenant's, so they name this one's webhooks instead of it. */
  tenantId?: string;
  selection?: RowSelection;
}

export function DeliveryTable({ verdicts = false, oneWebhook, tenantId, ...table }: Props) {
  const own = useWebhooksOf(null);
  const ofTenant = useWebhooksOf(tenantId);
  return (
    <Table<Delivery>
      label={verdicts ? 'Verdicts' : 'Deliveries'}
      {...table}
      href={({ id, kind }) => `/${kind === 'pre_hook' ? 'verdicts' : 'deliveries'}/${id}`}
      columns={[
        { title: verdicts ? 'Verdict' : 'Status', cell: (row) => <Status of={stateOf(row)} /> },
        {
          title: verdicts ? 'Action' : 'Event',
          kind: 'main',
          cell: ({ eventType, kind }) => (
            <>
              <code>{eventType}</code> {kind === 'test' && <Tag>test</Tag>}
            </>
          ),
        },
        !oneWebhook && {
          title: verdicts ? 'Pre-hook' : 'Webhook',
          kind: 'name',
          cell: (row) =>
            row.tenantId && !tenantId ? (
              <p>
                Tenant <TenantLink id={row.tenantId} />
              </p>
            ) : (
              (row.tenantId ? ofTenant : own).nameOf(row.webhookId)
            ),
        },
        {
          title: 'Result',
          kind: 'text',
          cell: (row) => <span class="muted">{resultOf(row)}</span>,
        },
        !verdicts && { title: 'Attempts', kind: 'minor', cell: (row) => row.attemptCount },
        { title: 'Duration', kind: 'minor', cell: (row) => duration(row.durationMs) },
        { title: 'Created', cell: (row) => <Time of={row.createdAt} /> },
      ]}
    />
  );
}
