import { SLOWLY, useAll } from './queries.js';

/** The members, webhooks or projects of the workspace, for naming an id or choosing one. */
export function useDirectory(route: '/members' | '/webhooks' | '/projects') {
  const { data } = useAll(route, {}, SLOWLY);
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
