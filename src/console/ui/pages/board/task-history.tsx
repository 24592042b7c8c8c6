import { useDirectory } from '../../api/directory.js';
import { useEventSearch } from '../../api/event-search.js';
import type { LoggedEvent, Task } from '../../api/types.js';
import { SearchProgress } from '../../components/event-table.js';
import { Section } from '../../components/page.js';
import { Table } from '../../components/table.js';
import { Time } from '../../components/time.js';
import { sentence } from '../../text/wording.js';

const TYPES = ['task.created', 'task.updated', 'task.assigned', 'task.transitioned'];
const MARGIN_MS = 60_000;

interface TaskEventData {
  task?: { id: string };
  changes?: Record<string, { old: unknown; new: unknown }>;
}

type NameOf = (id: string | null) => string | undefined;

/** The task's events, found by its id among those between its creation and its last change. */
export function TaskHistory({ id, createdAt, updatedAt }: Task) {
  const { nameOf } = useDirectory('/members');
  const search = useEventSearch({
    q: id,
    type: TYPES,
    since: new Date(Date.parse(createdAt) - MARGIN_MS).toISOString(),
    until: new Date(Date.parse(updatedAt) + MARGIN_MS).toISOString(),
  });
  // Another task can mention the id, and an application can publish these types too.
  const isOwn = ({ origin, data }: LoggedEvent) =>
    origin === 'internal' && (data as TaskEventData).task?.id === id;
  return (
    <Section title="History">
      <SearchProgress search={search} />
      <Table<LoggedEvent>
        label="History"
        query={{ ...search, data: search.data?.filter(isOwn) }}
        href={(event) => `/events/${event.id}`}
        columns={[
          { title: 'Change', kind: 'main', cell: (event) => describe(event, nameOf) },
          { title: 'By', kind: 'name', cell: ({ actor }) => actor?.name },
          { title: 'Time', cell: ({ timestamp }) => <Time of={timestamp} /> },
        ]}
        empty={!search.older && <p class="padded muted">Its events are no longer kept.</p>}
      />
    </Section>
  );
}

function describe({ data }: LoggedEvent, nameOf: NameOf): string {
  const { changes } = data as TaskEventData;
  if (!changes) return 'Created';
  return Object.entries(changes)
    .map(([field, change]) => {
      const [from, to] = [String(change.old), String(change.new)];
      if (field === 'status') return `Moved from ${sentence(from)} to ${sentence(to)}`;
      if (field === 'assigneeId') return change.new ? `Assigned to ${nameOf(to)}` : 'Unassigned';
      if (field === 'priority') return `Changed the priority from ${from} to ${to}`;
      if (field === 'title') return `Renamed from “${from}”`;
      if (field === 'tags') return to ? `Tagged ${to.replaceAll(',', ', ')}` : 'Removed the tags';
      return `Changed the ${field.replace(/Id$/, '')}`;
    })
    .join('. ');
}
