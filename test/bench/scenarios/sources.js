import { createHmac } from 'node:crypto';
import { eventBody } from '../load.js';
import { medians, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

const SECRET = 'whsec_a_secret_for_the_benchmark';

export async function sources(rig, runs) {
  const rates = await medians(runs, {
    ...onEachQueue((queue) => withProduct(rig, queue, publishRate), ', published'),
    ...onEachQueue((queue) => withProduct(rig, queue, ingestRate), ', ingested'),
  });
  const rows = QUEUES.map((queue) => {
    const [ingested, published] = ['ingested', 'published'].map((how) => rates[`${queue}, ${how}`]);
    return [queue, ingested.rate, published.rate, ratio(ingested.rate, published.rate)];
  });
  const head = ['Queue', 'From a source', 'From POST /events', 'Ratio'];
  printTable('Deliveries a second, from a Stripe source to a passthrough webhook', head, rows);
}

async function publishRate(product) {
  await product.addWebhooks(1);
  return { rate: await product.load().rate() };
}

async function ingestRate(product) {
  const source = { name: 'Benchmark', provider: 'stripe', secret: SECRET };
  const { token } = await product.call('POST', '/sources', source);
  await product.addWebhooks(1, '/counted', { format: 'passthrough', events: ['stripe.*'] });
  let sent = 0;
  const body = () => `{"id":"evt_${sent++}",${eventBody().slice(1)}`;
  return { rate: await product.load({ path: `/api/v1/ingest/${token}`, body, sign }).rate() };
}

function sign(body) {
  const time = Math.floor(Date.now() / 1000);
  const digest = createHmac('sha256', SECRET).update(`${time}.${body}`).digest('hex');
  return { 'stripe-signature': `t=${time},v1=${digest}` };
}
