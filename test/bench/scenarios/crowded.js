import { idleCopiesOf } from '../../support/webhook-copies.js';
import { medians, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

const IDLE_WEBHOOKS = 100_000;

/** One busy webhook, alone and beside many that match nothing, of which one is saved each second. */
export async function crowded(rig, runs) {
  const database = await rig.createDatabase();
  await withProduct(rig, QUEUES[0], addIdleWebhooks, database);
  const results = await medians(runs, {
    ...onEachQueue((queue) => withProduct(rig, queue, rateOf)),
    ...onEachQueue((queue) => withProduct(rig, queue, rateWhileSaving, database), ', crowded'),
  });
  await database.drop();
  const rows = QUEUES.map((queue) => {
    const [alone, beside] = ['', ', crowded'].map((key) => results[queue + key].rate);
    return [queue, alone, beside, ratio(beside, alone)];
  });
  printTable('Beside 100,000 other webhooks', ['Queue', 'Alone', 'Beside them', 'Ratio'], rows);
}

async function addIdleWebhooks(product) {
  const [{ id }] = await product.addWebhooks(1, '/other', { events: ['idle.*'] });
  await product.rig.sql(idleCopiesOf(id, IDLE_WEBHOOKS - 1), product.database.url);
  await product.rig.sql('VACUUM ANALYZE', product.database.url);
}

async function rateOf(product) {
  const [webhook] = await product.addWebhooks(1);
  const rate = await product.load().rate();
  await product.call('DELETE', `/webhooks/${webhook.id}`);
  return { rate };
}

async function rateWhileSaving(product) {
  const { data: idle } = await product.call('GET', '/webhooks?limit=100');
  const saves = [];
  const save = () =>
    product.call('PATCH', `/webhooks/${idle[saves.length % idle.length].id}`, {
      events: [`idle${Date.now()}.*`],
    });
  const timer = setInterval(() => saves.push(save()), 1000);
  try {
    return await rateOf(product);
  } finally {
    clearInterval(timer);
    await Promise.all(saves);
  }
}
