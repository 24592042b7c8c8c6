import { useState } from 'preact/hooks';

export interface RowSelection {
  ids: string[];
  set: (ids: string[]) => void;
}

/** The chosen rows of a list, on any of its pages. Other `filters` start again with none. */
export function useRowSelection(filters: unknown): RowSelection {
  const list = JSON.stringify(filters);
  const [state, setState] = useState({ list, ids: [] as string[] });
  if (state.list !== list) setState({ list, ids: [] });
  return { ids: state.list === list ? state.ids : [], set: (ids) => setState({ list, ids }) };
}

/** Selects one row, or all of a page. */
export function RowCheckbox(props: { label: string; ids: string[]; selection: RowSelection }) {
  const { label, ids, selection } = props;
  const others = selection.ids.filter((id) => !ids.includes(id));
  const selected = selection.ids.length - others.length;
  return (
    <label class="check">
      <input
        type="checkbox"
        aria-label={label}
        checked={selected === ids.length}
        indeterminate={selected > 0 && selected < ids.length}
        onChange={() => selection.set(selected === ids.length ? others : [...others, ...ids])}
      />
    </label>
  );
}
