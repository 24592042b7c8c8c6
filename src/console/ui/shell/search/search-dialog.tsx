import { useLocation } from 'preact-iso';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ProblemNotice } from '../../components/notice.js';
import { Time } from '../../components/time.js';
import { count } from '../../text/wording.js';
import { useSearch } from './use-search.js';

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };
const optionId = (index: number) => `search-result-${index}`;

export function SearchDialog({ onClose }: { onClose: () => void }) {
  const { route } = useLocation();
  const dialog = useRef<HTMLDialogElement>(null);
  const [{ text, chosen, wantsToOpen }, setState] = useState({
    text: '',
    chosen: 0,
    wantsToOpen: false,
  });
  const search = useSearch(text);
  const { results, isSettled } = search;
  const active = Math.min(chosen, results.length - 1);
  const close = () => dialog.current?.close();

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => {
    document.getElementById(optionId(active))?.scrollIntoView({ block: 'nearest' });
  }, [active]);
  // Enter straight after pasting an id waits for that id's results.
  useEffect(() => {
    if (!wantsToOpen || !isSettled) return;
    close();
    route(results[active]!.href);
  }, [wantsToOpen, isSettled]);

  const onKeyDown = (event: KeyboardEvent) => {
    const step = STEPS[event.key];
    if (event.isComposing || !text || !(step ?? event.key === 'Enter')) return;
    event.preventDefault();
    const next = (active + (step ?? 0) + results.length) % results.length;
    setState({ text, chosen: next, wantsToOpen: !step });
  };

  return (
    <dialog
      ref={dialog}
      class="search-dialog"
      aria-label="Search"
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <input
        role="combobox"
        aria-label="Search everything"
        aria-expanded={results.length > 0}
        aria-controls="search-results"
        aria-activedescendant={active < 0 ? undefined : optionId(active)}
        placeholder="An id, a name, a URL, or text in an event’s data"
        autocomplete="off"
        spellcheck={false}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget }) =>
          setState({ text: currentTarget.value.trim(), chosen: 0, wantsToOpen: false })
        }
      />
      <ProblemNotice problem={search.problem} />
      <div id="search-results" role="listbox" aria-label="Results" hidden={results.length === 0}>
        {results.map(({ href, label, note }, index) => (
          <a
            key={index}
            id={optionId(index)}
            role="option"
            aria-selected={index === active}
            href={href}
            onClick={close}
          >
            <span>{label}</span>
            <small>{note}</small>
          </a>
        ))}
      </div>
      <small role="status">{text ? <Progress {...search} /> : <Keys />}</small>
    </dialog>
  );
}

function Progress(search: ReturnType<typeof useSearch>) {
  const { results, problem, isSettled, isTruncated, stoppedAt } = search;
  if (!isSettled) return !problem && 'Searching…';
  return (
    <>
      Showing {count(results.length - 1, 'result')}.
      {isTruncated && ' There may be more, so type more of it.'}
      {stoppedAt && (
        <>
          {' '}
          Event data was searched back to <Time of={stoppedAt} exact />.
        </>
      )}
    </>
  );
}

function Keys() {
  return (
    <>
      <kbd>↑</kbd> <kbd>↓</kbd> to choose, <kbd>Enter</kbd> to open, <kbd>Esc</kbd> to close
    </>
  );
}
