import { Store, useStore } from '../store.js';
import { relativeTime } from '../text/wording.js';

const tick = new Store(0);
setInterval(() => tick.set(tick.value + 1), 5000);

/** How long ago or how soon, with the exact time on hover. `exact` swaps the two. */
export function Time({ of, exact }: { of: string | null; exact?: boolean }) {
  useStore(tick);
  if (!of) return <span class="muted">Never</span>;
  const relative = relativeTime(of, Date.now());
  const full = new Date(of).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
  return (
    <time dateTime={of} title={exact ? relative : full}>
      {exact ? full : relative}
    </time>
  );
}
