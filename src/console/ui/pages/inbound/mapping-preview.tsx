import { useRef, useState } from 'preact/hooks';
import { api } from '../../api/client.js';
import { SLOWLY, usePaged } from '../../api/queries.js';
import type { Schemas } from '../../api/types.js';
import { usePreview } from '../../api/use-preview.js';
import { Status, Tags } from '../../components/badge.js';
import { Code, HeaderCode } from '../../components/code.js';
import { SelectField, TextField } from '../../components/fields.js';
import { useParameter } from '../../components/filters.js';
import { Notice, ProblemNotice } from '../../components/notice.js';
import { count, relativeTime, sentence } from '../../text/wording.js';

type Draft = Pick<Schemas['InboundPreviewDto'], 'preset' | 'mapping'>;

const TYPED = 'typed';
const TASKS_SHOWN = 20;

/** Runs the unsaved preset or mapping on a logged request, or on a body that is typed in. */
export function MappingPreview({ keyId, draft }: { keyId: string; draft: Draft }) {
  const { data: requests } = usePaged('/inbound-requests', { query: { sourceId: keyId } }, SLOWLY);
  const [chosen, choose] = useParameter('request');
  const [body, setBody] = useState('{"text": "Disk is full on db-1"}');
  const logged = (requests ?? []).filter(({ excerpt }) => excerpt !== null);
  // A newer request must not replace the one that the mapping is being written for.
  const first = useRef<string | undefined>(undefined);
  first.current ??= logged[0]?.id;
  const selected = chosen ?? first.current ?? TYPED;

  const sample = selected === TYPED ? { body } : { requestId: selected };
  const { data, problem } = usePreview(`mapping ${keyId}`, { ...draft, ...sample }, (body) =>
    api.post('/inbound-webhooks/{id}/preview', { path: { id: keyId }, body }),
  );
  const options = logged.map(
    ({ id, outcome, createdAt }) =>
      [id, `${sentence(outcome)}, ${relativeTime(createdAt, Date.now())}`] as const,
  );

  return (
    <section class="card padded stack" aria-label="Preview">
      <h2>Preview</h2>
      <SelectField
        label="Request"
        options={[...options, [TYPED, 'A body that I type']]}
        initial={selected}
        onChange={choose}
        hint="Nothing is created, and no pre-hook is called."
      />
      {selected === TYPED && (
        <div onInput={({ target }) => setBody((target as HTMLTextAreaElement).value)}>
          <TextField label="Body" rows={6} mono initial={body} />
        </div>
      )}
      <ProblemNotice problem={problem} />
      {data && <PreviewResult {...data} />}
      {data && selected !== TYPED && (
        <>
          <Code label="body" text={data.body} />
          <HeaderCode label="headers" headers={data.headers} />
          {Object.keys(data.query).length > 0 && <HeaderCode label="query" headers={data.query} />}
        </>
      )}
    </section>
  );
}

function PreviewResult({ error, tasks, notes }: Schemas['InboundPreviewView']) {
  if (error) return <Notice tone="bad" title={error} />;
  const explanation = notes.join(' ');
  if (tasks.length === 0) {
    return (
      <Notice tone="info" title="This request is ignored">
        {explanation}
      </Notice>
    );
  }
  return (
    <>
      <Notice tone="good" title={`Read as ${count(tasks.length, 'task')}`}>
        {explanation}
      </Notice>
      <ul class="card entries">
        {tasks.slice(0, TASKS_SHOWN).map((task, index) => (
          <PreviewTask key={index} {...task} />
        ))}
      </ul>
    </>
  );
}

function PreviewTask(task: Schemas['TaskContentDto']) {
  const { title, description, priority = 'normal', tags = [], dedupeKey, resolved } = task;
  return (
    <li>
      <div class="row">
        <strong>{title}</strong>
        <Status of={resolved ? 'resolved' : priority} />
        {!resolved && <Tags names={tags} />}
      </div>
      {description && !resolved && <p class="preview-description">{description}</p>}
      {dedupeKey && (
        <small class="muted">
          {resolved ? 'Closes the open task for ' : 'Created unless a task is open for '}
          <code>{dedupeKey}</code>
        </small>
      )}
    </li>
  );
}
