import type { ComponentChildren } from 'preact';
import { api } from '../../api/client.js';
import type { LoggedEvent, Schemas } from '../../api/types.js';
import { usePreview } from '../../api/use-preview.js';
import { Excerpt } from '../../components/event-table.js';
import { TwoLines } from '../../components/table.js';
import { Time } from '../../components/time.js';

type Match = Schemas['SearchResultView'];

export interface SearchResult {
  href: string;
  label: ComponentChildren;
  note: ComponentChildren;
}

const MAX_EVENTS = 5;
/** The longest text that the API looks for in events' data. */
const MAX_DATA_TEXT = 200;

/** Each kind's name, and its page, in which `*` stands for the id. */
const KINDS: Record<Match['kind'], [name: string, page: string]> = {
  event: ['Event', '/events/*'],
  delivery: ['Delivery', '/deliveries/*'],
  request: ['Request', '/traces/*'],
  'event-type': ['Event type', '/events?type=*'],
  webhook: ['Webhook', '/webhooks/*'],
  tenant: ['Tenant', '/tenants/*'],
  source: ['Source', '/sources/*'],
  'inbound-key': ['Inbound key', '/inbound/*'],
  task: ['Task', '/board/*'],
  project: ['Project', '/board?project=*'],
  sprint: ['Sprint', '/board?sprint=*'],
  proposal: ['Proposal', '/proposals/*'],
  'ai-task': ['AI task', '/ai-tasks/*'],
  member: ['Member', '/members'],
  'github-connection': ['GitHub connection', '/integrations'],
  'discord-connection': ['Discord connection', '/integrations'],
};

/** Matches by id or name, and then the newest events whose data has the text. */
export function useSearch(text: string) {
  const named = usePreview('search', text || undefined, async (q) => ({
    q,
    ...(await api.get('/search', { query: { q } })),
  }));
  const dataText = text.slice(0, MAX_DATA_TEXT);
  const events = usePreview('search events', dataText || undefined, async (q) => ({
    q,
    ...(await api.get('/events', { query: { q, order: 'desc', limit: MAX_EVENTS } })),
  }));
  if (!text) return { results: [], isSettled: false };

  const results: SearchResult[] = [
    ...(named.data?.data ?? []).map(resultOf),
    ...(events.data?.data ?? []).map((event) => eventResultOf(event, events.data!.q)),
    {
      href: `/events?${new URLSearchParams({ q: dataText })}`,
      label: `All events with “${dataText}” in their data`,
      note: '',
    },
  ];
  const isCutShort = events.data?.nextCursor && events.data.data.length < MAX_EVENTS;
  return {
    results,
    problem: named.problem ?? events.problem,
    /** Whether the results are those of the text as it is now. */
    isSettled: named.data?.q === text && events.data?.q === dataText,
    isTruncated: named.data?.truncated,
    stoppedAt: isCutShort ? events.data?.searchedTo : undefined,
  };
}

function resultOf({ kind, id, label }: Match): SearchResult {
  const [note, page] = KINDS[kind];
  return { href: page.replace('*', () => encodeURIComponent(id)), label, note };
}

function eventResultOf({ id, type, data, timestamp }: LoggedEvent, text: string): SearchResult {
  return {
    href: `/events/${id}`,
    label: <TwoLines first={type} second={<Excerpt of={data} around={text} />} />,
    note: <Time of={timestamp} />,
  };
}
