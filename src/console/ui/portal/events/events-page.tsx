import { stringifyJson } from '../../../../platform/json/json.js';
import { LIVE, useAll, usePaged } from '../../api/queries.js';
import type { Schemas } from '../../api/types.js';
import { LiveToggle, SearchFilter, SelectFilter, useParameter } from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { Table } from '../../components/table.js';
import { TimeFilter, useTimeRange } from '../../components/time-filter.js';
import { Time } from '../../components/time.js';
import { hrefOf } from '../shell/navigation.js';

const EXCERPT_LENGTH = 160;

export function EventsPage() {
  const { data: types = [] } = useAll('/event-types');
  const [q] = useParameter('q');
  const [type] = useParameter('type');
  const range = useTimeRange();
  const query = { order: 'desc' as const, q, type: type ? [type] : undefined, ...range };
  // A search reads much more than a page, so it is not repeated.
  const events = usePaged('/events', { query }, q ? undefined : LIVE);
  const isFiltered = q ?? type ?? range.since ?? range.until;
  return (
    <Page title="Events" lead="What happened in your account, whether or not an endpoint got it.">
      <div class="section">
        <div class="row">
          <SearchFilter name="q" label="Search event data" />
          {types.length > 0 && (
            <SelectFilter
              name="type"
              label="Type"
              none="All types"
              options={types.map(({ name }) => [name, name] as const)}
            />
          )}
          <TimeFilter />
          {!q && <LiveToggle />}
        </div>
        <Table<Schemas['EventView']>
          label="Events"
          query={events}
          href={({ id }) => hrefOf(`/events/${id}`)}
          columns={[
            { title: 'Type', kind: 'main', cell: (event) => <code>{event.type}</code> },
            {
              title: 'Data',
              kind: 'text',
              cell: ({ data }) => (
                <code class="excerpt">{stringifyJson(data).slice(0, EXCERPT_LENGTH)}</code>
              ),
            },
            { title: 'Time', cell: ({ timestamp }) => <Time of={timestamp} /> },
          ]}
          empty={
            events.older ? (
              <Empty icon="bolt" title="No match so far">
                Press Older to search further back.
              </Empty>
            ) : (
              <Empty icon="bolt" title={isFiltered ? 'No event matches' : 'No events yet'}>
                {!isFiltered && 'Events appear here as they happen.'}
              </Empty>
            )
          }
        />
      </div>
    </Page>
  );
}
