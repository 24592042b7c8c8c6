import { eventBody } from '../load.js';
import { median, medians, monotonicMs, ms, peakMemory, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

const BACKLOG_WEBHOOKS = 10;
const BACKLOG_EVENTS = 100_000;

/** Each queue drains a backlog of a million once. What that stores is then measured against. */
export async function scale(rig, runs) {
  const [full, drains] = [{}, []];
  for (const queue of QUEUES) {
    full[queue] = await rig.createDatabase();
    drains.push([queue, ...(await withProduct(rig, queue, drainBacklog, full[queue]))]);
  }
  printTable(
    'Draining a backlog of a million',
    ['Queue', 'Deliveries a second', 'Peak memory'],
    drains,
  );
  const reads = await withProduct(rig, QUEUES[0], timeReads, full[QUEUES[0]]);
  printTable('Reads with a million deliveries stored', ['Request', 'Median'], reads);

  const results = await medians(runs, {
    ...onEachQueue((queue) => withProduct(rig, queue, rateOf)),
    ...onEachQueue((queue) => withProduct(rig, queue, rateOf, full[queue]), ', full'),
  });
  const rows = QUEUES.map((queue) => {
    const [empty, stored] = ['', ', full'].map((key) => results[queue + key].rate);
    return [queue, empty, stored, ratio(stored, empty)];
  });
  const head = ['Queue', 'Empty', 'A million stored', 'Ratio'];
  printTable('Deliveries a second as the system fills', head, rows);
}

async function rateOf(product) {
  const [webhook] = await product.addWebhooks(1);
  const rate = await product.load().rate();
  await product.call('DELETE', `/webhooks/${webhook.id}`);
  return { rate };
}

async function drainBacklog(product) {
  const fields = { events: ['invoice.sent'], paused: true };
  const webhooks = await product.addWebhooks(BACKLOG_WEBHOOKS, '/counted', fields);
  for (let stored = 0; stored < BACKLOG_EVENTS; stored += 500) {
    const events = Array.from({ length: 500 }, () => eventBody('invoice.sent'));
    await product.call('POST', '/events/batch', `{"events":[${events.join(',')}]}`);
  }

  const total = BACKLOG_WEBHOOKS * BACKLOG_EVENTS;
  const { arrival } = await product.rig.receiver.expect(total);
  const start = monotonicMs();
  for (const { id } of webhooks) await product.call('PATCH', `/webhooks/${id}`, { paused: false });
  const rate = (total * 1000) / ((await arrival).lastAt - start);
  while ((await product.call('GET', '/stats')).pending > 0);
  return [rate, peakMemory(product.pid)];
}

async function timeReads(product) {
  const [{ id }] = (await product.call('GET', '/webhooks?limit=1')).data;
  const [{ createdAt }] = (await product.call('GET', '/deliveries?limit=1')).data;
  const earlier = new Date(new Date(createdAt) - 5000).toISOString();
  const paths = [
    '/deliveries',
    '/deliveries?status=failed',
    '/deliveries?status=pending',
    '/deliveries?eventType=never.sent',
    '/deliveries?eventType=invoice.sent&status=succeeded&until=:time',
    '/webhooks/:id/deliveries?status=failed',
    '/stats',
    '/webhooks/:id/stats',
  ];
  const rows = [];
  for (const path of paths) {
    const times = [];
    while (times.length < 9) {
      const start = monotonicMs();
      await product.call('GET', path.replace(':id', id).replace(':time', earlier));
      times.push(monotonicMs() - start);
    }
    rows.push([`\`GET ${path}\``, ms(median(times))]);
  }
  return rows;
}
