import { TextField } from '../../../components/fields.js';
import { useParameter } from '../../../components/filters.js';
import type { FormValues } from '../../../components/form-values.js';
import { EventPicker } from './event-picker.js';
import type { SectionProps } from './section.js';

export function DestinationSection({ saved, isPre }: SectionProps) {
  const [events] = useParameter('events');
  return (
    <div class="card padded stack">
      <div class="url-and-name">
        <TextField
          label="URL"
          name="url"
          initial={saved?.url}
          placeholder="https://example.com/hooks"
          mono
          required
        />
        <TextField label="Name" name="name" initial={saved?.name} placeholder="The URL’s host" />
      </div>
      <EventPicker initial={saved?.events ?? events?.split(',') ?? []} isPre={isPre} />
    </div>
  );
}

export function destinationBody(form: FormValues) {
  const url = form.text('url').trim();
  // Only the host, since the rest of a URL can be a secret.
  const host = (URL.canParse(url) && new URL(url).host) || 'Webhook';
  return { url, name: form.optional('name') ?? host, events: form.list('events') };
}
