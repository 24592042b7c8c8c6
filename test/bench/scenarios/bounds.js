import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { backlogOfIdleCopies, idleCopiesOf } from '../../support/webhook-copies.js';
import { monotonicMs, ms, peakMemory, printTable } from '../measure.js';
import { QUEUES, withProduct } from '../subjects.js';

const CASES = { refusals, deadReceiver, filters, largeEvent, notices, sweep, fanOut };

/** What one receiver, batch or event can do to the rest. Each case runs once on each queue. */
export async function bounds(rig) {
  const rows = new Map();
  for (const [name, run] of Object.entries(CASES)) {
    if (process.env.BENCH_CASES && !process.env.BENCH_CASES.split(',').includes(name)) continue;
    for (const queue of QUEUES) {
      const figures = await withProduct(rig, queue, run);
      console.error(`  ${name}, ${queue}: ${JSON.stringify(figures)}`);
      for (const [label, figure] of Object.entries(figures)) {
        rows.set(label, [...(rows.get(label) ?? [label]), figure]);
      }
    }
  }
  printTable('One bad case at a time', ['Case', ...QUEUES], [...rows.values()]);
}

async function refusals(product) {
  let arrivedAt;
  const url = await startReceiver(({ data }) => {
    if (data.n >= 0) return 400;
    arrivedAt = monotonicMs();
    return 200;
  });
  await addWebhooks(product, 1, { url });
  await publish(product, 500);
  const start = monotonicMs();
  await publish(product, 1, () => ({ data: { n: -1 } }));
  await until(() => arrivedAt);
  return { 'A good event behind 500 that get a 400 arrives in': ms(arrivedAt - start) };
}

async function deadReceiver(product) {
  let requests = 0;
  const url = await startReceiver(() => ++requests && 503);
  const [{ id }] = await addWebhooks(product, 1, { url, retrySchedule: [1, 1, 1] });
  const start = monotonicMs();
  await publish(product, 1000);
  await until(async () => {
    await publish(product, 1);
    return !(await product.call('GET', `/webhooks/${id}`)).enabled;
  });
  return {
    'A dead receiver with retries at 1, 1 and 1 s, and 1,000 waiting, is disabled in': `${seconds(start)}, ${requests} requests`,
  };
}

async function filters(product) {
  for (let n = 0; n < 500; n++) {
    await addWebhooks(product, 1, { filter: `data.n == ${n}`, paused: true });
  }
  await publish(product, 100);
  await until(async () => (await count(product, 'unrouted_events')) === 0);
  return {
    'Rows for 100 wanted deliveries, among 500 filters': await count(product, 'webhook_deliveries'),
  };
}

async function fanOut(product) {
  const latest = new Map();
  let outOfOrder = 0;
  const url = await startReceiver(({ data }, path) => {
    const key = `${path} ${data.n % 50}`;
    if (data.n < latest.get(key)) outOfOrder++;
    latest.set(key, data.n);
    return 200;
  });
  await addWebhooks(product, 290);
  for (let n = 0; n < 10; n++) await addWebhooks(product, 1, { url: `${url}/${n}`, ordered: true });
  const { arrival } = await product.rig.receiver.expect(290_000);
  const start = monotonicMs();
  const slowest = await slowestPublishDuring(product, async () => {
    await publish(product, 1000, (n) => ({ orderingKey: `key-${n % 50}` }));
    await arrival;
    await settled(product);
  });
  const succeeded = await count(product, `webhook_deliveries WHERE status = 'succeeded'`);
  return {
    '1,000 events to 300 webhooks: slowest publish meanwhile': ms(slowest),
    '… delivered': `${succeeded.toLocaleString('en')} in ${seconds(start)}, ${outOfOrder} out of order`,
  };
}

async function largeEvent(product) {
  await addWebhooks(product, 600);
  const size = async () =>
    (await sql(product, 'SELECT pg_database_size(current_database()) AS bytes')).bytes;
  const before = await size();
  const { arrival } = await product.rig.receiver.expect(600);
  const slowest = await slowestPublishDuring(product, async () => {
    await publish(product, 1, () => ({ data: { file: randomBytes(750_000).toString('base64') } }));
    await arrival;
    await settled(product);
  });
  return {
    'An event of 1 MB to 600 webhooks: slowest publish meanwhile': ms(slowest),
    '… peak memory': peakMemory(product.pid),
    '… growth of the database': `${(((await size()) - before) / 1e6).toFixed(1)} MB`,
  };
}

async function notices(product) {
  const url = await startReceiver(() => 500);
  await addWebhooks(product, 200, { url, events: ['*'], retrySchedule: [0, 0, 0, 0] });
  await addWebhooks(product, 1, { events: ['*'], url: `${product.rig.receiver.origin}/other` });
  await publish(product, 1);
  await settled(product);
  return {
    'Notices sent for 200 failing webhooks on `*`, and one healthy': await count(
      product,
      `webhook_deliveries WHERE event <> 'order.placed'`,
    ),
  };
}

async function sweep(product) {
  const [{ id }] = await addWebhooks(product, 1);
  const pagesRead = async () => {
    const read = `SELECT sum(pg_stat_get_blocks_fetched(oid)) AS pages FROM pg_class
      WHERE relname ~ '^(webhook_wakeups|wakeups|unrouted|webhook_deliveries|deliveries)'`;
    // A connection reports its counts at most once a second, and at the latest after ten.
    await sleep(2000);
    const before = (await sql(product, read)).pages;
    await sleep(5000);
    return Math.round(((await sql(product, read)).pages - before) / 5);
  };
  const empty = await pagesRead();
  await sql(product, idleCopiesOf(id, 10_000));
  await sql(product, backlogOfIdleCopies(100));
  await sql(product, 'VACUUM ANALYZE');
  return {
    'Pages that an idle sweep reads, with no backlog and with a million': `${empty}, ${await pagesRead()}`,
  };
}

/** Publishes, one request after another, in this workspace and in a second. */
async function slowestPublishDuring(product, work) {
  const other = await product.inNewWorkspace();
  let [slowest, isDone] = [0, false];
  const probe = async (caller) => {
    while (!isDone) {
      const start = monotonicMs();
      await caller.call('POST', '/events', { type: 'nobody.listens', data: {} });
      slowest = Math.max(slowest, monotonicMs() - start);
      await sleep(50);
    }
  };
  await Promise.all([probe(product), probe(other), work().finally(() => (isDone = true))]);
  return slowest;
}

/** `respond(body, path)` gives the status. */
async function startReceiver(respond) {
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()));
    response.writeHead(respond(body, request.url)).end();
  });
  await once(server.listen(0, '127.0.0.1', 4096).unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

function addWebhooks(product, howMany, fields = {}) {
  return product.addWebhooks(howMany, '/counted', { format: 'standard', ...fields });
}

function publish(product, length, more = () => ({})) {
  const event = (_, n) => ({ type: 'order.placed', data: { n }, ...more(n) });
  return product.call('POST', '/events/batch', { events: Array.from({ length }, event) });
}

const sql = async (product, text) => (await product.rig.sql(text, product.database.url)).rows[0];
const count = async (product, rows) =>
  (await sql(product, `SELECT count(*)::int FROM ${rows}`)).count;
const seconds = (start) => `${((monotonicMs() - start) / 1000).toFixed(1)} s`;

function settled(product) {
  const waiting = `(SELECT FROM webhook_deliveries WHERE status = 'pending'
    UNION ALL SELECT FROM unrouted_events LIMIT 1) waiting`;
  return until(async () => (await count(product, waiting)) === 0);
}

async function until(condition) {
  const deadline = monotonicMs() + 120_000;
  while (!(await condition())) {
    if (monotonicMs() > deadline) throw new Error(`Still not so after two minutes: ${condition}`);
    await sleep(100);
  }
}
