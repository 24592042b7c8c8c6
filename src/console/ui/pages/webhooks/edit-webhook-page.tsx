import { useLocation } from 'preact-iso';
import { api } from '../../api/client.js';
import { useGet } from '../../api/queries.js';
import type { Webhook } from '../../api/types.js';
import { Loaded } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { announce, announceWarning } from '../../components/toasts.js';
import type { WebhookBody } from './form/section.js';
import { WebhookForm } from './form/webhook-form.js';

export function EditWebhookPage({ id }: { id: string }) {
  const { route } = useLocation();
  const query = useGet('/webhooks/{id}', { path: { id } });
  const save = async (saved: Webhook, typed: WebhookBody) => {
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

/** Sending an unchanged timeout or schedule back would stop it from following the format. */
function changesTo(webhook: Webhook, body: WebhookBody): Partial<WebhookBody> {
  const isChanged = ([field, value]: [string, unknown]) =>
    value !== undefined &&
    JSON.stringify(value) !== JSON.stringify(webhook[field as keyof Webhook]);
  return Object.fromEntries(Object.entries(body).filter(isChanged));
}
