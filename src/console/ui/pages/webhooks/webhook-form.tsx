import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { useAgentOptions } from '../../api/directory.js';
import type { Schemas, Webhook } from '../../api/types.js';
import { Button } from '../../components/button.js';
import { CheckField, SelectField, TextField } from '../../components/fields.js';
import { Form } from '../../components/form.js';
import { EventPicker } from './event-picker.js';
import { FORMATS } from './formats.js';
import { Preview } from './preview.js';
import { webhookBody } from './webhook-body.js';

const HOOK_TYPES = [
  ['post', 'Webhook: called after an event'],
  ['pre', 'Pre-hook: called before an action'],
] as const;
const SIGNINGS = [
  ['hmac', 'HMAC-SHA256, with the secret'],
  ['ed25519', 'Ed25519, with a public key'],
] as const;
const FROM_FORMAT = "The format's default";

interface Props {
  /** The webhook being edited, if it is not a new one. */
  saved?: Webhook;
  onSave: (body: Schemas['CreateWebhookDto']) => Promise<void>;
}

export function WebhookForm({ saved, onSave }: Props) {
  const [isPre, setPre] = useState(saved?.hookType === 'pre');
  const headers = Object.entries(saved?.headers ?? {}).map((header) => header.join(': '));
  return (
    <Form
      submit={saved ? 'Save changes' : 'Create webhook'}
      secondary={<Button label="Cancel" href={saved ? `/webhooks/${saved.id}` : '/webhooks'} />}
      onSubmit={(form) => onSave(webhookBody(form))}
    >
      <FormSection
        title="Destination"
        about="Where requests go, and the shape that the receiver expects."
      >
        <TextField label="Name" name="name" initial={saved?.name} required />
        <TextField
          label="URL"
          name="url"
          initial={saved?.url}
          placeholder="https://example.com/hooks"
          mono
          required
        />
        <div class="columns">
          <SelectField
            label="Type"
            name="hookType"
            options={HOOK_TYPES}
            initial={saved?.hookType}
            onChange={(type) => setPre(type === 'pre')}
          />
          <SelectField
            label="Format"
            name="format"
            options={Object.entries(FORMATS)}
            initial={saved?.format}
            none={saved ? undefined : 'OpenSpawn, or Slack or Discord by the URL'}
          />
        </div>
        <EventPicker initial={saved?.events ?? []} isPre={isPre} />
      </FormSection>

      <FormSection
        title="Filter and transform"
        about="Optional CEL expressions over type, data, project and actor."
      >
        <TextField
          label="Filter"
          name="filter"
          initial={saved?.filter}
          placeholder='data.priority == "urgent"'
          rows={2}
          mono
        />
        <TextField
          label="Transform"
          name="transform"
          initial={saved?.transform}
          placeholder='{"text": data.title}'
          rows={2}
          mono
        />
        {saved ? (
          <Preview webhook={saved} />
        ) : (
          <small>Once it is created, edit it to preview these.</small>
        )}
      </FormSection>

      <FormSection
        title={isPre ? 'Blocking' : 'Delivery'}
        about="What happens when the receiver returns an error, or is slow or down."
      >
        {isPre ? <BlockingFields saved={saved} /> : <DeliveryFields saved={saved} />}
        <div class="columns">
          <TextField
            label="Timeout (ms)"
            name="timeoutMs"
            type="number"
            initial={saved?.timeoutMs}
            placeholder={FROM_FORMAT}
          />
          <TextField
            label="Disable after failures"
            name="disableAfterFailures"
            type="number"
            initial={saved && (saved.disableAfterFailures ?? 0)}
            placeholder={FROM_FORMAT}
            hint="0 for never."
          />
        </div>
        <TextField
          label="Success statuses"
          name="successStatuses"
          initial={saved?.successStatuses.join(', ')}
          placeholder={FROM_FORMAT}
          hint="Further statuses that count as success, such as 302 for Google Apps Script."
        />
      </FormSection>

      <FormSection
        title="Authentication"
        about="How the receiver knows that a request is from you."
      >
        <div class="columns">
          <SelectField label="Signing" name="signing" options={SIGNINGS} initial={saved?.signing} />
          {!saved && <TextField label="Secret" name="secret" placeholder="Generated" mono />}
        </div>
        <TextField
          label="Custom headers"
          name="headers"
          initial={headers.join('\n')}
          placeholder="Authorization: Bearer …"
          hint="One on each line. They may replace Content-Type and User-Agent. A saved value shows as ***, and is kept if you leave it so."
          rows={2}
          mono
        />
      </FormSection>
    </Form>
  );
}

function BlockingFields({ saved }: Pick<Props, 'saved'>) {
  return (
    <>
      <CheckField
        label="Can block the action"
        name="canBlock"
        initial={saved?.canBlock}
        hint="Without this, its verdicts are only logged."
      />
      <CheckField
        label="Fail closed"
        name="failsClosed"
        initial={saved?.failMode === 'closed'}
        hint="Block the action too when the hook fails or does not respond."
      />
    </>
  );
}

function DeliveryFields({ saved }: Pick<Props, 'saved'>) {
  const agents = useAgentOptions();
  return (
    <>
      <TextField
        label="Retries"
        name="retrySchedule"
        initial={saved && (saved.retrySchedule.join(', ') || 'none')}
        placeholder={FROM_FORMAT}
        hint="Seconds to wait before each, such as 5, 60, 600. Or none."
      />
      <CheckField
        label="Keep in order"
        name="ordered"
        initial={saved?.ordered}
        hint="An event waits for earlier ones that have the same ordering key."
      />
      <div class="columns">
        <TextField
          label="Requests per second"
          name="rateLimit"
          type="number"
          initial={saved?.rateLimit}
          placeholder="No limit"
        />
        <TextField
          label="Concurrent requests"
          name="maxConcurrency"
          type="number"
          initial={saved?.maxConcurrency}
          placeholder="32"
        />

        <SelectField
          label="Triggers the agent"
          name="botUserId"
          none="None"
          options={agents}
          initial={saved?.botUserId}
        />
      </div>
    </>
  );
}

function FormSection(props: { title: string; about: string; children: ComponentChildren }) {
  return (
    <section class="card form-section">
      <div>
        <h2>{props.title}</h2>
        <p class="muted">{props.about}</p>
      </div>
      <div class="stack">{props.children}</div>
    </section>
  );
}
