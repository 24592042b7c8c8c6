import { useLocation } from 'preact-iso';
import { stringifyJson } from '../../../../platform/json/json.js';
import { api } from '../../api/client.js';
import type { Schemas } from '../../api/types.js';
import { DialogButton } from '../../components/dialog.js';
import { TextField } from '../../components/fields.js';
import type { FormValues } from '../../components/form-values.js';
import { indentedTokens } from '../../text/json-tokens.js';

/** Publishes a real event, and goes to its page. */
export function PublishEvent({ like }: { like?: Schemas['EventTypeView'] }) {
  const { route } = useLocation();
  const example = indentedTokens(stringifyJson(like?.example ?? {}))?.map(({ text }) => text);
  const publish = async (form: FormValues) => {
    const body = {
      type: form.text('type').trim(),
      data: form.json('data') ?? {},
      tenantId: form.optional('tenantId'),
    };
    const { id } = await api.post('/events', { body });
    route(`/events/${id}`);
  };
  return (
    <DialogButton
      label="Publish event"
      icon="bolt"
      variant="primary"
      scope="events:publish"
      title="Publish an event"
      submit="Publish"
      onSubmit={publish}
    >
      <p>It is a real event: every webhook that subscribes to it gets it.</p>
      <TextField
        label="Type"
        name="type"
        initial={like?.name}
        placeholder="invoice.paid"
        mono
        required
      />
      <TextField label="Tenant" name="tenantId" placeholder="None" mono />
      <TextField label="Data" name="data" initial={example?.join('')} rows={10} mono />
    </DialogButton>
  );
}
