import { useLayoutEffect, useState } from 'preact/hooks';
import { Icon } from '../../components/icon.js';
import { SearchDialog } from './search-dialog.js';

/** Opens the search on a click, on Ctrl-K or ⌘K, and on `/` outside a field. */
export function SearchBox() {
  const [isOpen, setOpen] = useState(false);
  // Before the paint, or a key pressed as the page appears would be lost.
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (!isShortcut(event) || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      setOpen(true);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <>
      <button
        class="button search-button"
        aria-keyshortcuts="/ Control+K Meta+K"
        onClick={() => setOpen(true)}
      >
        <Icon name="search" />
        <span>Search</span>
        <kbd aria-hidden="true">/</kbd>
      </button>
      {isOpen && <SearchDialog onClose={() => setOpen(false)} />}
    </>
  );
}

function isShortcut({ key, ctrlKey, metaKey, target }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey) return key === 'k';
  return key === '/' && !(target as Element).matches('input, textarea, select');
}
