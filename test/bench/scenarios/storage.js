import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventBody } from '../load.js';
import { medians, printTable } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

const DELIVERIES = 10_000;
const largeBody = () => `{"type":"order.placed","data":"${randomBytes(7500).toString('base64')}"}`;

/** How much the tables and indexes grow for each event, with all of its deliveries. */
export async function storage(rig, runs) {
  const measure = (body) => async (queue) => ({
    one: await bytesEach(rig, queue, 1, body),
    ten: await bytesEach(rig, queue, 10, body),
  });
  const results = await medians(runs, {
    ...onEachQueue(measure(eventBody), ', 1 KB'),
    [`${QUEUES[0]}, 10 KB`]: () => measure(largeBody)(QUEUES[0]),
  });
  const rows = Object.entries(results).map(([name, { one, ten }]) => [
    name,
    one,
    ten,
    (ten - one) / 9,
  ]);
  const head = ['Queue and event', 'One webhook', 'Ten webhooks', 'Each further webhook'];
  printTable('Bytes stored for each event', head, rows);
}

function bytesEach(rig, queue, webhooks, body) {
  return withProduct(rig, queue, async (product) => {
    const read = async (sql) => Number((await rig.sql(sql, product.database.url)).rows[0].value);
    const size = () => read('SELECT pg_database_size(current_database()) AS value');
    await product.addWebhooks(webhooks);
    const before = await size();
    const events = DELIVERIES / webhooks;
    await product.load({ headers: product.headers, body }).burst(events, webhooks);
    const pending = `SELECT count(*) AS value FROM webhook_deliveries WHERE status = 'pending'`;
    while ((await read(pending)) > 0) await sleep(200);
    return ((await size()) - before) / events;
  });
}
