import { useAll } from '../../api/queries.js';
import { JsonCode } from '../../components/code.js';
import { Description } from '../../components/description.js';
import { SearchFilter, Segments, useParameter } from '../../components/filters.js';
import { Empty, Loaded } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { VerifyingCode } from './verifying-code.js';

const TABS = [
  ['', 'Event types'],
  ['verifying', 'Receiving and verifying'],
] as const;
const EXAMPLE_TIME = '2026-01-15T09:30:00.000Z';

export function ReferencePage() {
  const [tab] = useParameter('tab');
  return (
    <Page title="Reference" lead="What we send, and how to receive it.">
      <div class="row tabs">
        <Segments name="tab" label="Topic" choices={TABS} />
      </div>
      {tab ? <Receiving /> : <EventTypes />}
    </Page>
  );
}

function EventTypes() {
  const [search = ''] = useParameter('q');
  const { data, problem } = useAll('/event-types');
  const found = data?.filter(({ name, description }) =>
    `${name} ${description}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <div class="section">
      <div class="row">
        {Boolean(data?.length) && <SearchFilter name="q" label="Find an event type" instant />}
      </div>
      <Loaded query={{ data: found, problem }}>
        {(types) =>
          types.map(({ name, description, example, schema }, index) => (
            <details key={name} class="card" open={index === 0}>
              <summary>
                <code>{name}</code> <Description text={description} />
              </summary>
              <div class="columns">
                <JsonCode
                  label="Example request body"
                  value={{ type: name, timestamp: EXAMPLE_TIME, data: example ?? {} }}
                />
                {schema && <JsonCode label="JSON Schema of the data" value={schema} />}
              </div>
            </details>
          ))
        }
      </Loaded>
      {found?.length === 0 && (
        <div class="card">
          <Empty icon="book" title={search ? 'No event type matches' : 'No event types are listed'}>
            {!search && 'Your endpoints still get events. Look under Events for real examples.'}
          </Empty>
        </div>
      )}
    </div>
  );
}

function Receiving() {
  return (
    <ol class="card steps">
      <li>
        <h2>Verify each request</h2>
        <p class="muted">
          Each event is a POST request with a JSON body. Anyone could send one to your URL, so check
          its signature with your endpoint’s signing secret.
        </p>
        <VerifyingCode />
      </li>
      <li>
        <h2>Respond quickly</h2>
        <p class="muted">
          Respond with a 2xx status, and do slow work afterwards. Another status, a redirect or a
          timeout counts as a failure, and is retried with growing delays. An endpoint that keeps
          failing, or that responds with 410, is disabled.
        </p>
      </li>
      <li>
        <h2>Expect duplicates</h2>
        <p class="muted">
          An event can arrive twice, or out of order. Its <code>webhook-id</code> header is the same
          on every attempt: store it, and skip a request whose id you have already handled.
        </p>
      </li>
    </ol>
  );
}
