// A user's program. openapi.check.ts generates api.d.mts beside a copy of it, then compiles and runs it.
import { setTimeout as sleep } from 'node:timers/promises';
import createClient from 'openapi-fetch';
import type { components, paths } from './api.mjs';

const [baseUrl, token, url] = process.argv.slice(2);
const api = createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${token}` } });

await api.POST('/api/v1/webhooks', {
  body: { name: 'Shop', url, events: ['order.*'], format: 'standard' },
});
await api.POST('/api/v1/events', { body: { type: 'order.paid', data: { order: 1042 } } });
const events = await api.GET('/api/v1/events', { params: { query: { order: 'desc', q: '1042' } } });

let ids: string[] = [];
while (ids.length === 0) {
  await sleep(50);
  const page = await api.GET('/api/v1/deliveries', { params: { query: { status: 'succeeded' } } });
  ids = page.data!.data.map(({ id }) => id);
}
const redelivery = await api.POST('/api/v1/deliveries/redeliver', { body: { ids } });
const listed = events.data?.data.map(({ type }) => type);
console.log(JSON.stringify({ listed, count: redelivery.data?.count }));

/** Compiles only if an event's type narrows its data. */
export function titleOf(event: components['schemas']['BuiltInEvent']): string | undefined {
  return event.type === 'task.created' ? event.data.task.title : undefined;
}
