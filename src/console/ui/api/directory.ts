import { SLOWLY, useAll } from './queries.js';

/** A short list of the workspace's, for naming an id or choosing one. */
export function useDirectory(route: '/members' | '/projects' | '/sprints' | '/sources') {
  return directoryOf(useAll(route, {}, SLOWLY).data);
}

/** One tenant's webhooks, or the workspace's own. All of them together can be too many to load. */
export function useWebhooksOf(tenantId: string | null | undefined) {
  const query = useAll(
    '/webhooks',
    { query: tenantId ? { tenantId } : { hasTenant: false } },
    SLOWLY,
  );
  return { ...query, ...directoryOf(query.data) };
}

function directoryOf(data: { id: string; name: string }[] | undefined) {
  return {
    options: (data ?? []).map(({ id, name }) => [id, name] as const),
    nameOf: (id: string | null | undefined): string | undefined => {
      if (!id) return undefined;
      return data ? (data.find((one) => one.id === id)?.name ?? 'Unknown') : '…';
    },
  };
}

/** The members that are bots, as options to choose from. */
export function useAgentOptions() {
  const { data = [] } = useAll('/members', { query: { entityType: 'bot' } });
  return data.map(({ id, name }) => [id, name] as const);
}
