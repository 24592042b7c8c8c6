import type { ComponentChildren } from 'preact';
import type { PagedQuery } from '../api/queries.js';
import { Button } from './button.js';
import { Loaded } from './loaded.js';
import { RowCheckbox, type RowSelection } from './row-selection.js';

export interface Column<T> {
  title: string;
  cell: (row: T) => ComponentChildren;
  /** The first three wrap. On a narrow screen, `main` leads the row and `minor` is left out. */
  kind?: 'main' | 'name' | 'text' | 'minor' | 'actions';
}

interface Props<T> {
  label: string;
  query: PagedQuery<T>;
  columns: (Column<T> | false)[];
  /** Where a row leads. Its `main` cell becomes the link. */
  href?: (row: T) => string;
  empty?: ComponentChildren;
  /** The labels of the paging buttons, for a list that is not newest first. */
  pager?: readonly [back: string, forward: string];
  /** Gives each row a checkbox. */
  selection?: RowSelection;
}

export function Table<T extends { id: string }>({ label, query, href, empty, ...props }: Props<T>) {
  const [back, forward] = props.pager ?? ['Newer', 'Older'];
  const { selection } = props;
  const columns = props.columns.filter((column) => column !== false);
  const table = (rows: T[]) => (
    <table aria-label={label}>
      <thead>
        <tr>
          {selection && (
            <th scope="col" class="select">
              <RowCheckbox
                label="Select this page"
                ids={rows.map(({ id }) => id)}
                selection={selection}
              />
            </th>
          )}
          {columns.map(({ title, kind }) => (
            <th key={title} scope="col" class={kind}>
              <span class={kind === 'actions' ? 'visually-hidden' : undefined}>{title}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={row.id} class={href && 'linked'} onClick={href && followRowLink}>
            {selection && (
              <td class="select">
                <RowCheckbox
                  label={`Select row ${index + 1}`}
                  ids={[row.id]}
                  selection={selection}
                />
              </td>
            )}
            {columns.map(({ title, kind, cell }) => (
              <td key={title} class={kind}>
                {href && kind === 'main' ? <a href={href(row)}>{cell(row)}</a> : cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
  return (
    <div class="card table">
      <Loaded query={query}>{(rows) => (rows.length > 0 ? table(rows) : empty)}</Loaded>
      {(query.older || query.newer) && (
        <div class="pager">
          <Button label={back} disabled={!query.newer} onClick={query.newer} />
          <Button label={forward} disabled={!query.older} onClick={query.older} />
        </div>
      )}
    </div>
  );
}

/** A cell's main line, and a quieter one below it. */
export function TwoLines({
  first,
  second,
}: {
  first: ComponentChildren;
  second: ComponentChildren;
}) {
  return (
    <span class="two-lines">
      <span>{first}</span>
      <small>{second}</small>
    </span>
  );
}

function followRowLink({ target, currentTarget }: MouseEvent) {
  const isOnControl = (target as Element).closest('a, button, dialog, .select');
  if (isOnControl || getSelection()?.type === 'Range') return;
  (currentTarget as Element).querySelector<HTMLElement>('.main > a')?.click();
}
