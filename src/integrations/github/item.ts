/** When GitHub said something. Its clock counts whole seconds, so `weight` settles a tie. */
export interface ChangeTime {
  /** In milliseconds. Null if the payload has no time. */
  at: number | null;
  weight: number;
}

export const WEIGHT = {
  /** Nothing comes before the event that opens an item or creates a comment. */
  first: 0,
  /** The event is about something else, and shows this in passing. */
  passing: 1,
  /** The event is about this very thing. */
  subject: 2,
} as const;

interface Values {
  place: { repository: string; number: number; url: string | null };
  title: string;
  body: string | null;
  labels: string[];
  state: 'open' | 'completed' | 'abandoned';
  draft: boolean;
  headSha: string;
}

type Fact<Value> = ChangeTime & { value: Value };
export type Facts = { [Name in keyof Values]?: Fact<Values[Name]> };

/** What one event, or all so far, said of an issue or pull request. */
export interface Item {
  facts: Facts & Required<Pick<Facts, 'place'>>;
  /** These three cannot be undone on GitHub, so they need no stamp. */
  isPull: boolean;
  merged: boolean;
  deleted: boolean;
}

export interface LabelChange {
  name: string;
  added: boolean;
}

/** Keeps the newest of each fact, so the order in which events arrive does not matter. */
export function merge(known: Item | undefined, latest: Item, labelChange?: LabelChange): Item {
  if (!known) return latest;
  const facts: Record<string, Fact<unknown>> = { ...known.facts };
  for (const [name, fact] of Object.entries<Fact<unknown>>(latest.facts)) {
    const old = facts[name];
    if (!old || supersedes(fact, old)) facts[name] = { ...fact, at: fact.at ?? old?.at ?? null };
  }

  // Several labels set at once are several events in one second, and each is sure only of its own.
  const { labels } = known.facts;
  if (labelChange && labels?.weight === WEIGHT.subject && isTie(labels, latest.facts.labels)) {
    const others = labels.value.filter((name) => name !== labelChange.name);
    facts.labels = { ...labels, value: labelChange.added ? [...others, labelChange.name] : others };
  }
  return {
    facts: facts as Item['facts'],
    isPull: known.isPull || latest.isPull,
    merged: known.merged || latest.merged,
    deleted: known.deleted || latest.deleted,
  };
}

/** Where neither time nor weight decides, the one received later does. */
export function supersedes(latest: ChangeTime, old: ChangeTime): boolean {
  if (isTie(latest, old)) return latest.weight >= old.weight;
  if (latest.at !== null && old.at !== null) return latest.at > old.at;
  return latest.weight > WEIGHT.first || old.weight === WEIGHT.first;
}

function isTie(one: ChangeTime, other: ChangeTime | undefined): boolean {
  return one.at !== null && one.at === other?.at;
}
