/** When GitHub said something. Its clock counts whole seconds, so `weight` settles a tie. */
export interface Stamp {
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

type Fact<Value> = Stamp & { value: Value };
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
export function merge(known: Item | undefined, news: Item, labelChange?: LabelChange): Item {
  if (!known) return news;
  const facts: Record<string, Fact<unknown>> = { ...known.facts };
  for (const [name, fact] of Object.entries<Fact<unknown>>(news.facts)) {
    const old = facts[name];
    if (!old || supersedes(fact, old)) facts[name] = { ...fact, at: fact.at ?? old?.at ?? null };
  }

  // Several labels set at once are several events in one second, and each is sure only of its own.
  const { labels } = known.facts;
  if (labelChange && labels?.weight === WEIGHT.subject && isTie(labels, news.facts.labels)) {
    const others = labels.value.filter((name) => name !== labelChange.name);
    facts.labels = { ...labels, value: labelChange.added ? [...others, labelChange.name] : others };
  }
  return {
    facts: facts as Item['facts'],
    isPull: known.isPull || news.isPull,
    merged: known.merged || news.merged,
    deleted: known.deleted || news.deleted,
  };
}

/** Where neither time nor weight decides, the later arrival does. */
export function supersedes(news: Stamp, old: Stamp): boolean {
  if (isTie(news, old)) return news.weight >= old.weight;
  if (news.at !== null && old.at !== null) return news.at > old.at;
  return news.weight > WEIGHT.first || old.weight === WEIGHT.first;
}

function isTie(one: Stamp, other: Stamp | undefined): boolean {
  return one.at !== null && one.at === other?.at;
}
