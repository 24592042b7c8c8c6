import { SLOWLY, useAll } from '../../api/queries.js';

/** All of the customer's endpoints, which `maxWebhooks` keeps few. */
export function useEndpoints() {
  const query = useAll('/webhooks', {}, SLOWLY);
  return { ...query, byId: (id?: string) => query.data?.find((endpoint) => endpoint.id === id) };
}
