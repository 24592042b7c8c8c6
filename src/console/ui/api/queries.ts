import { useEffect, useState } from 'preact/hooks';
import { Store, useStore } from '../store.js';
import { request } from './client.js';
import { Problem } from './problem.js';
import type { RequestParts } from './transport.js';
import type { Output, Input, Item, ListPath, Path } from './types.js';

export const LIVE = { everyMs: 2000 };
export const SLOWLY = { everyMs: 10_000 };
export const PAGE_SIZE = 25;

export interface Query<T> {
  data?: T;
  problem?: Problem;
}

export interface PagedQuery<T> extends Query<T[]> {
  older?: () => void;
  newer?: () => void;
}

interface Polling {
  everyMs?: number;
}

interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

/** While this is set, live views stop updating, so that a busy log can be read. */
export const pollingPaused = new Store(false);

const revision = new Store(0);
const inFlight = new Map<string, Promise<unknown>>();

/** Reloads every query on the screen. */
export function refreshQueries(): void {
  revision.set(revision.value + 1);
}

/** Loads whenever `key` changes. A reload keeps the last result on screen, even if it fails. */
export function useQuery<T>(key: unknown, load: () => Promise<T>, polling: Polling = {}): Query<T> {
  const id = JSON.stringify(key);
  const [state, setState] = useState<Query<T> & { id?: string }>({});

  useEffect(() => {
    let isCurrent = true;
    let timer: number | undefined;
    const run = async () => {
      try {
        const data = await shared(`${revision.value} ${id}`, load);
        if (isCurrent) setState({ id, data });
      } catch (error) {
        if (!isCurrent) return;
        const problem = Problem.from(error);
        setState((last) => ({ id, problem, data: last.id === id ? last.data : undefined }));
        if (problem.status && problem.status < 429) return;
      }
      schedule();
    };
    const schedule = () => {
      if (!isCurrent || !polling.everyMs) return;
      const poll = () => void (document.hidden || pollingPaused.value ? schedule() : run());
      timer = setTimeout(poll, polling.everyMs);
    };
    void run();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [id, useStore(revision), polling.everyMs]);

  return state.id === id ? state : {};
}

export function useGet<P extends Path<'get'>>(
  route: P,
  input?: Input<'get', P>,
  polling?: Polling,
) {
  const load = () => request<Output<'get', P>>('get', route, input);
  return useQuery([route, input], load, polling);
}

/** A whole list, for those that stay small, such as webhooks and members. */
export function useAll<P extends ListPath>(route: P, input?: Input<'get', P>, polling?: Polling) {
  const load = async () => {
    const items: Item<P>[] = [];
    let cursor: string | undefined;
    do {
      const page = await loadPage<Item<P>>(route, input, { limit: 1000, cursor });
      items.push(...page.data);
      cursor = page.nextCursor ?? undefined;
    } while (cursor);
    return items;
  };
  return useQuery(['all', route, input], load, polling);
}

/** A list, one page at a time. Other input starts again from the first page. */
export function usePaged<P extends ListPath>(
  route: P,
  input?: Input<'get', P>,
  polling?: Polling,
): PagedQuery<Item<P>> {
  const load = (cursor?: string) => loadPage<Item<P>>(route, input, { limit: PAGE_SIZE, cursor });
  const { page, ...query } = usePages([route, input], load, polling);
  return { ...query, data: page?.data };
}

/** Moves through the pages that `load` gives. Another `key` starts again from the first. */
export function usePages<T extends Page<unknown>>(
  key: unknown,
  load: (cursor: string | undefined) => Promise<T>,
  polling?: Polling,
) {
  const list = JSON.stringify(key);
  const [visited, setVisited] = useState({ list, cursors: [] as string[] });
  const cursors = visited.list === list ? visited.cursors : [];
  const cursor = cursors.at(-1);
  const { data: page, problem } = useQuery([list, cursor], () => load(cursor), polling);

  const next = page?.nextCursor;
  return {
    page,
    problem,
    older: next ? () => setVisited({ list, cursors: [...cursors, next] }) : undefined,
    newer: cursor ? () => setVisited({ list, cursors: cursors.slice(0, -1) }) : undefined,
  };
}

/** Components that ask for the same thing at once, such as the tables of a trace, share one load. */
function shared<T>(key: string, load: () => Promise<T>): Promise<T> {
  const loading = inFlight.get(key) ?? load().finally(() => inFlight.delete(key));
  inFlight.set(key, loading);
  return loading as Promise<T>;
}

function loadPage<T>(
  route: string,
  parts: RequestParts | undefined,
  position: RequestParts['query'],
) {
  return request<Page<T>>('get', route, { ...parts, query: { ...position, ...parts?.query } });
}
