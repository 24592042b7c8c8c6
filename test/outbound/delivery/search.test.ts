import { beforeAll, expect, it } from '@jest/globals';
import { DataSource } from 'typeorm';
import { useHub } from '../../support/hub.js';
import { setUp } from './set-up.js';

const hub = useHub({ works: false });
let ws, webhook;

// What is searched for lies behind 20,000 newer deliveries that succeeded, 10 ms apart.
beforeAll(async () => {
  ({ ws, webhook } = await setUp(hub));
  await hub.db.query(
    `INSERT INTO webhook_deliveries (
       id, event_id, cause_id, workspace_id, webhook_id, created_at, kind, verdict, status, event)
     SELECT id, id, id, $1, $2, now(),
       CASE WHEN n <= 100 THEN 'pre_hook' ELSE 'event' END,
       CASE WHEN n <= 100 THEN 'denied' END,
       CASE WHEN n <= 10000 THEN 'failed' WHEN n <= 20000 THEN 'pending' ELSE 'succeeded' END,
       CASE WHEN n <= 20000 THEN 'order.placed' ELSE 'order.paid' END
     FROM generate_series(1, 40000) n, 
       CAST(lpad(to_hex(10 * n), 12, '0') || repeat('0', 20) AS uuid) id`,
    [ws.id, webhook.id],
  );
  await hub.db.query('ANALYZE webhook_deliveries');
});

it.each([
  '/deliveries',
  '/deliveries?cursor=00000000-9c40-0000-0000-000000000000',
  '/deliveries?until=1970-01-01T00:00:40Z',
  '/webhooks/:id/deliveries',
  '/deliveries?status=pending',
  '/deliveries?status=failed',
  '/deliveries?eventType=order.placed',
  '/deliveries?kind=pre_hook',
  '/deliveries?verdict=denied',
  '/webhooks/:id/deliveries?status=pending',
  '/webhooks/:id/deliveries?status=failed',
])('%s does not read through the rest of the log', async (path) => {
  const queries = [];
  const { subscribers } = hub.app.get(DataSource);
  subscribers.push({ beforeQuery: (event) => void queries.push(event) });
  const page = await ws.read(path.replace(':id', webhook.id)).finally(() => subscribers.pop());
  expect(page.data).toHaveLength(50);

  const { query, parameters } = queries.find(({ query }) => query.includes('webhook_deliveries'));
  const [explained] = await hub.db.query(`EXPLAIN (ANALYZE, FORMAT JSON) ${query}`, parameters);
  let [{ Plan: scan }] = explained['QUERY PLAN'];
  while (scan.Plans) [scan] = scan.Plans;
  expect(scan['Actual Rows'] + (scan['Rows Removed by Filter'] ?? 0)).toBeLessThan(200);
});
