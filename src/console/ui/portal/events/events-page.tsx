import { useEventSearch } from '../../api/event-search.js';
import { useAll } from '../../api/queries.js';
import { EventTable } from '../../components/event-table.js';
import { LiveToggle, SearchFilter, SelectFilter, useParameter } from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { TimeFilter, useTimeRange } from '../../components/time-filter.js';
import { hrefOf } from '../shell/navigation.js';

export function EventsPage() {
  const { data: types = [] } = useAll('/event-types');
  const [q] = useParameter('q');
  const [type] = useParameter('type');
  const range = useTimeRange();
  const search = useEventSearch({ q, type: type ? [type] : undefined, ...range });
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
        <EventTable
          search={search}
          text={q}
          href={({ id }) => hrefOf(`/events/${id}`)}
          empty={
            <Empty icon="bolt" title={isFiltered ? 'No event matches' : 'No events yet'}>
              {!isFiltered && 'Events appear here as they happen.'}
            </Empty>
          }
        />
      </div>
    </Page>
  );
}
