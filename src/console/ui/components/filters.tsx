import { useLocation } from 'preact-iso';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { pollingPaused } from '../api/queries.js';
import { useStore } from '../store.js';
import { type Option, Options } from './fields.js';

/** A value that lives in the address, so that a link or a reload keeps it. */
export function useParameter<T extends string = string>(name: string) {
  const { query } = useLocation();
  const setParameters = useSetParameters();
  const set = (value: string) => setParameters({ [name]: value });
  return [query[name] as T | undefined, set] as const;
}

/** Changes several values in the address at once. An empty one is removed. */
export function useSetParameters() {
  const { path, query, route } = useLocation();
  return (changes: Record<string, string>) => {
    const kept = Object.entries({ ...query, ...changes }).filter(([, value]) => value);
    route(kept.length > 0 ? `${path}?${new URLSearchParams(kept)}` : path, true);
  };
}

type Choice = Exclude<Option, string>;

interface Filter {
  /** Its parameter in the address. */
  name: string;
  label: string;
}

/** The choice with an empty value is the default. */
export function Segments(props: Filter & { choices: readonly Choice[] }) {
  const [current = '', set] = useParameter(props.name);
  return (
    <div class="segments" role="group" aria-label={props.label}>
      {props.choices.map(([value, label]) => (
        <button key={value} aria-pressed={value === current} onClick={() => set(value)}>
          {label}
        </button>
      ))}
    </div>
  );
}

export function SelectFilter(props: Filter & { options: readonly Option[]; none: string }) {
  const [current = '', set] = useParameter(props.name);
  return (
    <select aria-label={props.label} onChange={(event) => set(event.currentTarget.value)}>
      <Options options={props.options} none={props.none} selected={current} />
    </select>
  );
}

/** Applies on Enter or on leaving the field, or with `instant` on every key. */
export function SearchFilter(props: Filter & { instant?: boolean; list?: string }) {
  const { name, label, instant, list } = props;
  const [current = '', set] = useParameter(name);
  const input = useRef<HTMLInputElement>(null);
  // A link or the Back button can change the address under text that was typed.
  useLayoutEffect(() => {
    const field = input.current!;
    if (!(instant && field === document.activeElement)) field.value = current;
  }, [current]);
  return (
    <input
      ref={input}
      type="search"
      list={list}
      aria-label={label}
      placeholder={label}
      defaultValue={current}
      onChange={({ currentTarget }) => set(currentTarget.value.trim())}
      onInput={({ currentTarget: { value } }) => (instant || !value) && set(value.trim())}
    />
  );
}

/** Says that the page updates itself, and pauses that until the page is left. */
export function LiveToggle() {
  const isPaused = useStore(pollingPaused);
  useEffect(() => () => pollingPaused.set(false), []);
  return (
    <button
      class={`button quiet live ${isPaused ? 'neutral' : 'good'}`}
      title={isPaused ? 'Resume updates' : 'Pause updates'}
      onClick={() => pollingPaused.set(!isPaused)}
    >
      {isPaused ? 'Updates paused' : 'Live'}
    </button>
  );
}
