import { api } from './client.js';
import { LIVE, PAGE_SIZE, usePages } from './queries.js';
import type { Input } from './types.js';

type Filters = NonNullable<Input<'get', '/events'>['query']>;
export type EventSearch = ReturnType<typeof useEventSearch>;

/** The server searches for half a second at a time. After this many, the user says whether to go on. */
const MAX_EMPTY_PAGES = 8;

/** Events, newest first. A search for a text reads much more than a page, so it is not polled. */
export function useEventSearch(filters: Filters) {
  const load = async (from: string | undefined) => {
    for (let cursor = from, pages = 1; ; pages++) {
      const query = { ...filters, order: 'desc' as const, limit: PAGE_SIZE, cursor };
      const page = await api.get('/events', { query });
      const goesOn = filters.q && page.data.length === 0 && pages < MAX_EMPTY_PAGES;
      if (!goesOn || !page.nextCursor) return page;
      cursor = page.nextCursor;
    }
  };
  const { page, ...query } = usePages(['events', filters], load, filters.q ? undefined : LIVE);
  const isCutShort = page?.nextCursor && page.data.length < PAGE_SIZE;
  return { ...query, data: page?.data, stoppedAt: isCutShort ? page.searchedTo : null };
}
