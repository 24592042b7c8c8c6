import { useEffect } from 'preact/hooks';
import type { Schemas } from '../../api/types.js';
import { Copyable, ShownOnce } from '../../components/copy.js';
import { Store, useStore } from '../../store.js';
import type { Provider } from './providers.js';

/** The source that was just created or rotated. Its URL is kept only while its page is open. */
export const issuedSource = new Store<Schemas['IssuedSourceView'] | undefined>(undefined);

export function IssuedUrl({ id, provider }: { id: string; provider: Provider }) {
  const issued = useStore(issuedSource);
  useEffect(() => () => issuedSource.set(undefined), []);
  if (issued?.id !== id) return null;
  return (
    <div class="card padded stack">
      <ShownOnce />
      <Copyable label="URL" value={issued.url} />
      <p>{provider.urlHelp}</p>
    </div>
  );
}
