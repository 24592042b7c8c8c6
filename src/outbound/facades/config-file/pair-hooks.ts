/** What a hook is recognised by, since the file gives it no id. */
export interface HookIdentity {
  /** Stands for everything that the file says about it. */
  configKey: string | null;
  url: string;
  events: readonly string[];
}

const eventSet = (hook: HookIdentity) => hook.events.toSorted().join();

/** What two hooks must have in common to count as one, the surest first. */
const LIKENESSES: ((hook: HookIdentity) => string | null)[] = [
  (hook) => hook.configKey,
  (hook) => `${hook.url} ${eventSet(hook)}`,
  (hook) => hook.url,
  eventSet,
];

/** Finds, for each hook in the file, the stored hook that it is an edit of, if any. */
export function pairHooks<Wanted extends HookIdentity, Stored extends HookIdentity>(
  wanted: readonly Wanted[],
  stored: readonly Stored[],
): { pairs: Map<Wanted, Stored>; removed: Stored[] } {
  const pairs = new Map<Wanted, Stored>();
  const unpaired = [...stored];
  for (const likeness of LIKENESSES) {
    for (const hook of wanted.filter((one) => !pairs.has(one))) {
      const sought = likeness(hook);
      const index = unpaired.findIndex((one) => likeness(one) === sought);
      if (index >= 0) pairs.set(hook, unpaired.splice(index, 1)[0] as Stored);
    }
  }
  return { pairs, removed: unpaired };
}
