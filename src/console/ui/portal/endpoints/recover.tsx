import { api } from '../../api/client.js';
import type { Webhook } from '../../api/types.js';
import { DialogButton } from '../../components/dialog.js';
import { SelectField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { Notice } from '../../components/notice.js';
import { count } from '../../text/wording.js';

const HOUR_MS = 3_600_000;
const PERIODS = [
  ['1', 'The last hour'],
  ['24', 'The last 24 hours'],
  ['168', 'The last 7 days'],
  ['720', 'The last 30 days'],
] as const;

/** After an outage: retries what failed or waits, and replays what was never sent. */
export function Recover({ id, enabled, hookType }: Webhook) {
  if (hookType === 'pre') return null;
  const recover = async (form: FormValues) => {
    const path = { id };
    const since = new Date(Date.now() - form.number('hours')! * HOUR_MS).toISOString();
    if (!enabled) await api.patch('/webhooks/{id}', { path, body: { enabled: true } });
    const retry = async (status: 'pending' | 'failed') =>
      (await api.post('/deliveries/redeliver', { body: { webhookId: id, status, since } })).count;
    // Pending ones go first, since the failed ones are pending once they are queued.
    const retried = (await retry('pending')) + (await retry('failed'));
    await api.post('/webhooks/{id}/replay', { path, body: { since } });
    return (
      <Notice tone="good" title="Recovery has started">
        Retrying {count(retried, 'delivery', 'deliveries')}. Events that this endpoint missed
        follow, and appear under Deliveries.
      </Notice>
    );
  };
  return (
    <DialogButton
      label="Recover"
      icon="retry"
      scope="webhooks:manage"
      title="Recover from an outage"
      submit={enabled ? 'Recover' : 'Enable and recover'}
      onSubmit={recover}
    >
      <p>
        Sends every event that this endpoint did not get: those that failed, and those from while it
        was disabled or did not exist yet. Delivered events are not sent again.
      </p>
      <SelectField label="Period" name="hours" options={PERIODS} initial="24" />
    </DialogButton>
  );
}
