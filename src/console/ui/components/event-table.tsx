import type { ComponentChildren } from 'preact';
import type { EventSearch } from '../api/event-search.js';
import type { LoggedEvent } from '../api/types.js';
import { excerptOf } from '../text/excerpt.js';
import { Button } from './button.js';
import { Empty } from './loaded.js';
import { Notice } from './notice.js';
import { type Column, Table } from './table.js';
import { Time } from './time.js';

interface Props {
  search: EventSearch;
  /** The text that was searched for. */
  text?: string;
  href: (event: LoggedEvent) => string;
  /** Further columns, between the data and the time. */
  columns?: (Column<LoggedEvent> | false)[];
  empty: ComponentChildren;
}

export function EventTable({ search, text, href, columns = [], empty }: Props) {
  return (
    <>
      <SearchProgress search={search} />
      <Table<LoggedEvent>
        label="Events"
        query={search}
        href={href}
        columns={[
          { title: 'Type', kind: 'main', cell: ({ type }) => <code>{type}</code> },
          { title: 'Data', kind: 'text', cell: ({ data }) => <Excerpt of={data} around={text} /> },
          ...columns,
          { title: 'Time', cell: ({ timestamp }) => <Time of={timestamp} /> },
        ]}
        empty={
          (search.older ?? search.newer) ? (
            <Empty
              icon="bolt"
              title={search.older ? 'No match so far' : 'No older event matches'}
            />
          ) : (
            empty
          )
        }
      />
    </>
  );
}

/** Says how far a search got, if it stopped before it had a full page. */
export function SearchProgress({ search: { stoppedAt, older } }: { search: EventSearch }) {
  if (!stoppedAt) return null;
  return (
    <Notice
      tone="info"
      title={
        <>
          Searched back to <Time of={stoppedAt} exact />
        </>
      }
      action={<Button label="Search further" onClick={older} />}
    />
  );
}

/** One line of an event's data, with the first match marked. */
export function Excerpt({ of, around }: { of: unknown; around?: string }) {
  const { before, match, after } = excerptOf(of, around);
  return (
    <code class="excerpt">
      {before}
      {match && <mark>{match}</mark>}
      {after}
    </code>
  );
}
