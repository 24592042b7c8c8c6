import { useWebhooksOf } from '../../api/directory.js';
import { SLOWLY, usePaged } from '../../api/queries.js';
import type { Webhook } from '../../api/types.js';
import { Button } from '../../components/button.js';
import { SearchFilter, Segments, useParameter } from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { WebhookTable } from './webhook-table.js';

const TYPES = [
  ['', 'All'],
  ['post', 'Webhooks'],
  ['pre', 'Pre-hooks'],
] as const;
const OWNERS = [
  ['', 'Your own'],
  ['tenants', 'Tenants’'],
] as const;

export function WebhooksPage() {
  const [hookType] = useParameter<Webhook['hookType']>('type');
  const [ofTenants] = useParameter('owner');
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
        <Segments name="owner" label="Owner" choices={OWNERS} />
        <Segments name="type" label="Type" choices={TYPES} />
        {ofTenants ? (
          <SearchFilter key="tenant" name="tenant" label="Tenant id" />
        ) : (
          <SearchFilter key="q" name="q" label="Name or URL" instant />
        )}
      </div>
      {ofTenants ? <TenantWebhooks hookType={hookType} /> : <OwnWebhooks hookType={hookType} />}
    </Page>
  );
}

function OwnWebhooks({ hookType }: Partial<Pick<Webhook, 'hookType'>>) {
  const [search = ''] = useParameter('q');
  const { data, problem } = useWebhooksOf(null);
  const found = data
    ?.filter((webhook) => !hookType || webhook.hookType === hookType)
    .filter(({ name, url }) => `${name} ${url}`.toLowerCase().includes(search.toLowerCase()));
  return (
    <WebhookTable
      query={{ data: found, problem }}
      empty={
        <Empty icon="hook" title={hookType || search ? 'Nothing matches' : 'No webhooks yet'}>
          A webhook sends the events that you choose to a URL, signed and retried.
        </Empty>
      }
    />
  );
}

/** There can be very many, so these come a page at a time. */
function TenantWebhooks({ hookType }: Partial<Pick<Webhook, 'hookType'>>) {
  const [tenantId] = useParameter('tenant');
  const query = { hookType, ...(tenantId ? { tenantId } : { hasTenant: true }) };
  return (
    <WebhookTable
      showsTenant
      query={usePaged('/webhooks', { query }, SLOWLY)}
      empty={
        <Empty
          icon="hook"
          title={hookType || tenantId ? 'Nothing matches' : 'No tenant has a webhook'}
        >
          Your <a href="/tenants">tenants</a> add their own webhooks in the portal.
        </Empty>
      }
    />
  );
}
