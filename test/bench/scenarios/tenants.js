import { setTimeout as sleep } from 'node:timers/promises';
import { eventBody } from '../load.js';
import { median, medians, monotonicMs, ms, peakMemory, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

const MANY = Number(process.env.BENCH_TENANTS ?? 100_000);
const FEW = 100;
const HANGING = MANY / 100;
const count = (n) => n.toLocaleString('en');

/** The rate with events spread over many tenants of one webhook each, against that with one. */
export async function tenants(rig, runs) {
  const rateWith = (size) => (queue) =>
    withProduct(rig, queue, async (product) => {
      await addTenants(product, size, '/counted');
      let sent = 0;
      // A prime stride visits every tenant, and no two neighbours in a row.
      const body = () => eventFor(`tenant-${(sent++ * 7919) % size}`);
      const rate = await product.load({ headers: product.headers, body }).rate();
      return { rate, memoryMb: parseInt(peakMemory(product.pid)) };
    });
  const results = await medians(runs, {
    ...onEachQueue(rateWith(1)),
    ...onEachQueue(rateWith(MANY), ', many'),
  });
  const rows = QUEUES.map((queue) => {
    const [one, many] = [results[queue], results[`${queue}, many`]];
    return [queue, one.rate, many.rate, ratio(many.rate, one.rate), `${many.memoryMb} MB`];
  });
  const head = ['Queue', 'One tenant', `${count(MANY)} tenants`, 'Ratio', 'Peak memory'];
  printTable('Deliveries a second, spread over tenants', head, rows);
}

/** What the console and the portal read, once every tenant has had a delivery. */
export async function tenantReads(rig) {
  const [few, many] = [await timeReads(rig, FEW), await timeReads(rig, MANY)];
  const rows = [...few].map(([request, time]) => [request, ms(time), ms(many.get(request))]);
  printTable('Reads, by median', ['Request', `${FEW} tenants`, `${count(MANY)} tenants`], rows);
}

/** A healthy tenant, while one drains a backlog and the receivers of a thousand others hang. */
export async function tenantIsolation(rig) {
  const rows = [];
  for (const queue of QUEUES)
    rows.push([queue, ...(await withProduct(rig, queue, timeHealthyTenant))]);
  const title = `One tenant beside a backlog of ${count(MANY)} and ${count(HANGING)} hanging tenants`;
  printTable(title, ['Queue', 'Events', 'Median', 'Slowest', 'Backlog left'], rows);
}

async function timeHealthyTenant(product) {
  await addTenants(product, HANGING, '/hang');
  await product.addWebhooks(1, '/counted', { tenantId: 'healthy' });
  const [busy] = await product.addWebhooks(1, '/other', { tenantId: 'busy', paused: true });
  await publishMany(product, MANY, () => 'busy');
  await publishMany(product, HANGING * 10, (n) => `tenant-${n % HANGING}`);
  await product.call('PATCH', `/webhooks/${busy.id}`, { paused: false });

  // Long enough for the hanging requests to time out, and to be replaced.
  const end = monotonicMs() + 18_000;
  const latencies = [];
  while (monotonicMs() < end) {
    const { arrival } = await product.rig.receiver.expect(1, { timed: true });
    await product.call('POST', '/events', eventFor('healthy'));
    latencies.push(...(await arrival).latencies);
    await sleep(100);
  }
  const { pending } = await product.call('GET', '/stats?tenantId=busy');
  return [latencies.length, ms(median(latencies)), ms(Math.max(...latencies)), pending];
}

function timeReads(rig, size) {
  return withProduct(rig, QUEUES[0], async (product) => {
    await addTenants(product, size, '/counted');
    const { arrival } = await rig.receiver.expect(size);
    await publishMany(product, size, (n) => `tenant-${n}`);
    await arrival;
    while ((await product.call('GET', '/stats')).pending > 0) await sleep(100);
    await rig.sql('VACUUM ANALYZE', product.database.url);

    const { token } = await product.call('POST', '/tenants/tenant-7/portal-links');
    const [{ id }] = (await product.call('GET', '/webhooks?tenantId=tenant-7')).data;
    const asMember = [
      '/tenants',
      '/tenants?q=ten',
      '/tenants?q=nobody',
      '/tenants/tenant-7',
      '/webhooks',
      '/webhooks?hasTenant=false',
      '/deliveries?tenantId=tenant-7',
      '/stats',
    ];
    const asTenant = [
      '/portal/session',
      '/webhooks',
      '/deliveries',
      '/deliveries?status=failed',
      '/webhooks/:id/deliveries',
      '/webhooks/:id/stats',
      '/stats',
      '/events',
    ];

    const times = new Map();
    const time = async (who, path) => {
      const samples = [];
      while (samples.length < 15) {
        const start = monotonicMs();
        await product.call('GET', path.replace(':id', id));
        samples.push(monotonicMs() - start);
      }
      times.set(`${who}: \`GET ${path}\``, median(samples));
    };
    for (const path of asMember) await time('Member', path);
    product.headers = { authorization: `Bearer ${token}` };
    for (const path of asTenant) await time('Tenant', path);
    return times;
  });
}

function eventFor(tenantId) {
  return `{"tenantId":"${tenantId}",${eventBody().slice(1)}`;
}

async function publishMany(product, total, tenantOf) {
  for (let start = 0; start < total; start += 1000) {
    const events = Array.from({ length: Math.min(1000, total - start) }, (_, n) => ({
      type: 'order.placed',
      tenantId: tenantOf(start + n),
      data: { n },
    }));
    await product.call('POST', '/events/batch', { events });
  }
}

/** Saves one tenant's webhook through the API, and copies its rows, which takes seconds and not minutes. */
async function addTenants(product, size, path) {
  const [{ id }] = await product.addWebhooks(1, path, { tenantId: 'tenant-0' });
  const copies = (table, condition, changes) => `
    INSERT INTO ${table} SELECT copy.* FROM ${table} original, numbered,
      jsonb_populate_record(original, jsonb_build_object(${changes})) copy
    WHERE original.${condition};`;
  await product.rig.sql(
    `CREATE TEMPORARY TABLE numbered AS
       SELECT 'tenant-' || n AS tenant, gen_random_uuid() AS webhook
       FROM generate_series(1, ${size - 1}) AS n;
     ${copies('tenants', `id = 'tenant-0'`, `'id', tenant`)}
     ${copies('webhooks', `id = '${id}'`, `'id', webhook, 'tenant_id', tenant`)}
     ${copies('subscriptions', `webhook_id = '${id}'`, `'webhook_id', webhook, 'tenant_id', tenant`)}`,
    product.database.url,
  );
  await product.rig.sql('VACUUM ANALYZE tenants, webhooks, subscriptions', product.database.url);
}
