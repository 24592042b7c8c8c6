import { useLocation } from 'preact-iso';
import { api } from '../../api/client.js';
import { useGet } from '../../api/queries.js';
import type { Schemas, Webhook } from '../../api/types.js';
import { Loaded } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { announce, announceWarning } from '../../components/toasts.js';
import { changesTo } from './webhook-body.js';
import { WebhookForm } from './webhook-form.js';

export function EditWebhookPage({ id }: { id: string }) {
  const { route } = useLocation();
  const query = useGet('/webhooks/{id}', { path: { id } });
  const save = async (saved: Webhook, typed: Schemas['CreateWebhookDto']) => {
    const body = changesTo(saved, typed);
    const { warnings } = await api.patch('/webhooks/{id}', { path: { id }, body });
    if (warnings?.length) announceWarning('Saved, with a warning', warnings.join(' '));
    else announce('Saved');
    route(`/webhooks/${id}`);
  };
  return (
    <Page title="Edit webhook" back={[`/webhooks/${id}`, query.data?.name ?? 'Webhook']}>
      <Loaded query={query}>
        {(saved) => <WebhookForm saved={saved} onSave={(typed) => save(saved, typed)} />}
      </Loaded>
    </Page>
  );
}
