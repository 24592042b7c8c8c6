import { LIVE, useGet } from '../../api/queries.js';
import { SITE_URL } from '../../api/transport.js';
import { Status, Tag } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { Code } from '../../components/code.js';
import { Notice } from '../../components/notice.js';
import { Facts, RecordPage, Section } from '../../components/page.js';
import { Time } from '../../components/time.js';
import { RequestLog } from '../inbound/request-log.js';
import { TenantLink } from '../tenants/tenant-link.js';
import { IssuedUrl } from './issued-url.js';
import { type Provider, type Source, stateOf, useProviders } from './providers.js';
import { SetSecret, SourceActions } from './source-actions.js';

export function SourcePage({ id }: { id: string }) {
  const query = useGet('/sources/{id}', { path: { id } });
  const provider = useProviders().get(query.data?.provider ?? '');
  return (
    <RecordPage
      title="Source"
      back={['/sources', 'Sources']}
      query={query}
      header={(source) => ({
        title: source.name,
        status: <Status of={stateOf(source, provider)} />,
        lead: provider?.label,
        actions: provider && <SourceActions source={source} provider={provider} />,
      })}
    >
      {(source) =>
        provider && (
          <>
            <IssuedUrl id={id} provider={provider} />
            <SourceNotice source={source} provider={provider} />
            <SourceFacts {...source} />
            <Section title="Requests" lead="Open one to see its event and deliveries.">
              <RequestLog sourceId={id} />
            </Section>
            <NextSteps {...source} />
          </>
        )
      }
    </RecordPage>
  );
}

/** What keeps the source from accepting events, if anything does. */
function SourceNotice({ source, provider }: { source: Source; provider: Provider }) {
  const query = { sourceId: source.id, limit: 1 };
  const last = useGet('/inbound-requests', { query }, LIVE).data?.data[0];
  if (stateOf(source, provider) === 'needs_secret') {
    return (
      <Notice
        tone="warn"
        title="Events are rejected until the secret is set"
        action={<SetSecret source={source} provider={provider} />}
      >
        The secret is {provider.secretHelp}.
      </Notice>
    );
  }
  if (last?.outcome !== 'rejected' || last.createdAt < source.updatedAt) return null;
  return (
    <Notice tone="bad" title={`The last request was rejected. ${last.message}`}>
      {last.hint}
    </Notice>
  );
}

function SourceFacts(source: Source) {
  const { prefix, tokenPrefix, tenantId, previousSecretExpiresAt, previousTokenExpiresAt } = source;
  return (
    <Facts
      of={{
        Events: <Tag>{prefix}.*</Tag>,
        URL: <code>…/ingest/{tokenPrefix}…</code>,
        Tenant: tenantId !== null && <TenantLink id={tenantId} />,
        'Old secret expires': previousSecretExpiresAt && <Time of={previousSecretExpiresAt} />,
        'Old URL expires': previousTokenExpiresAt && <Time of={previousTokenExpiresAt} />,
        Created: <Time of={source.createdAt} />,
      }}
    />
  );
}

function NextSteps({ id, prefix }: Source) {
  const webhook = new URLSearchParams({ events: `${prefix}.*`, format: 'passthrough' });
  const command = [
    `hookwright forward --server ${SITE_URL} --token "$TOKEN"`,
    `  --source ${id}`,
    '  --to http://localhost:4000/webhooks',
  ];
  return (
    <Section
      title="Deliver its events"
      lead={`Subscribe a webhook to ${prefix}.* with the format Passthrough, and your handler gets the provider's own request.`}
      actions={
        <Button label="New webhook" scope="webhooks:manage" href={`/webhooks/new?${webhook}`} />
      }
    >
      <Code label="Or bring them to your own machine" text={command.join(' \\\n')} />
    </Section>
  );
}
