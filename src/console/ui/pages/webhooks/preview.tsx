import { useRef, useState } from 'preact/hooks';
import { api } from '../../api/client.js';
import type { Schemas, Webhook } from '../../api/types.js';
import { useAction } from '../../api/use-action.js';
import { Button } from '../../components/button.js';
import { Code, HeaderCode } from '../../components/code.js';
import { FormValues } from '../../components/form-values.js';
import { Notice, ProblemNotice } from '../../components/notice.js';
import { SampleFields, sampleOf } from './sample.js';

/** Tries the filter and transform of the enclosing form, as they are typed, without sending. */
export function Preview({ webhook }: { webhook: Webhook }) {
  const fields = useRef<HTMLFieldSetElement>(null);
  const [result, setResult] = useState<Schemas['PreviewView']>();
  const { run, busy, problem } = useAction();
  const preview = async () => {
    setResult(undefined);
    const form = new FormValues(fields.current!.form!);
    const body = {
      ...sampleOf(form),
      filter: form.optional('filter') ?? null,
      transform: form.optional('transform') ?? null,
    };
    setResult(await api.post('/webhooks/{id}/preview', { path: { id: webhook.id }, body }));
  };

  return (
    <fieldset class="stack" ref={fields} aria-label="Preview">
      <SampleFields />
      <div>
        <Button label="Preview" busy={busy} onClick={() => run(preview)} />
      </div>
      <ProblemNotice problem={problem} />
      {result && <FilterResult {...result} />}
      {result?.body != null && (
        <div class="columns">
          <Code label="Body" text={result.body} />
          <HeaderCode label="Headers" headers={result.headers} />
        </div>
      )}
    </fieldset>
  );
}

function FilterResult({ error, matches, subscribed, eventType }: Schemas['PreviewView']) {
  if (error) return <Notice tone="bad" title={error} />;
  if (!matches) return <Notice tone="warn" title="The filter does not match this event" />;
  return (
    <Notice tone="good" title="The filter matches this event">
      {!subscribed && `As it is saved, the webhook does not subscribe to ${eventType}.`}
    </Notice>
  );
}
