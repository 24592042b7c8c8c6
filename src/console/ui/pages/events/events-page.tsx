import { useDirectory } from '../../api/directory.js';
import { useEventSearch } from '../../api/event-search.js';
import { useAll } from '../../api/queries.js';
import { EventTable } from '../../components/event-table.js';
import { LiveToggle, SearchFilter, SelectFilter, useParameter } from '../../components/filters.js';
import { Empty } from '../../components/loaded.js';
import { Page } from '../../components/page.js';
import { TimeFilter, useTimeRange } from '../../components/time-filter.js';
import { TenantLink } from '../tenants/tenant-link.js';
import { PublishEvent } from './publish-event.js';

export function EventsPage() {
  const sources = useDirectory('/sources');
  const { data: types = [] } = useAll('/event-types');
  const [q] = useParameter('q');
  const [type] = useParameter('type');
  const [tenantId] = useParameter('tenant');
  const [sourceId] = useParameter('source');
  const filters = { q, type: type?.split(/\s*,\s*/), tenantId, sourceId, ...useTimeRange() };
  const search = useEventSearch(filters);
  const isFiltered = Object.values(filters).some(Boolean);
  const hasOrigins = search.data?.some((event) => event.tenantId ?? event.sourceId) ?? false;

  return (
    <Page
      title="Events"
      lead="Everything that happened, whether or not a webhook got it."
      actions={<PublishEvent />}
    >
      <div class="section event-log">
        <div class="row filters">
          <SearchFilter name="q" label="Text in the data" />
          <SearchFilter name="type" label="Type, or order.*" list="event-types" />
          <datalist id="event-types">
            {types.map(({ name }) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <SearchFilter name="tenant" label="Tenant id" />
          {(sources.options.length > 0 || sourceId) && (
            <SelectFilter
              name="source"
              label="Source"
              none="Any source"
              options={sources.options}
            />
          )}
          <TimeFilter />
          {!q && <LiveToggle />}
        </div>
        <EventTable
          search={search}
          text={q}
          href={({ id }) => `/events/${id}`}
          columns={[
            hasOrigins && {
              title: 'Tenant or source',
              kind: 'name',
              cell: (event) =>
                event.tenantId ? (
                  <TenantLink id={event.tenantId} />
                ) : (
                  sources.nameOf(event.sourceId)
                ),
            },
          ]}
          empty={
            <Empty icon="bolt" title={isFiltered ? 'No event matches' : 'No events yet'}>
              {isFiltered ? <a href="/events">Clear the filters</a> : 'They appear as they happen.'}
            </Empty>
          }
        />
      </div>
    </Page>
  );
}
