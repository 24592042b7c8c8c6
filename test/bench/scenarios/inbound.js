import { Load, taskBody } from '../load.js';
import { median, medians, monotonicMs, ms, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withBaseline, withProduct } from '../subjects.js';

const TIMED_REQUESTS = 400;

export async function inbound(rig, runs) {
  const { relay, ...ours } = await medians(runs, {
    relay: () => withBaseline(rig, 'relay', 1, async (load) => ({ rate: await load.rate() })),
    ...onEachQueue((queue) => withProduct(rig, queue, (product) => measure(rig, product))),
  });
  const rows = QUEUES.map((queue) => {
    const { rate, preHookMs } = ours[queue];
    return [queue, rate, relay.rate, ratio(rate, relay.rate), ms(preHookMs)];
  });
  const head = ['Queue', 'Tasks delivered a second', 'Relay', '÷ relay', 'A pre-hook adds'];
  printTable('From an inbound key to a task to its delivery', head, rows);
}

async function measure(rig, product) {
  const [webhook] = await product.addWebhooks(1);
  const { key } = await product.call('POST', '/inbound-webhooks', { name: 'Benchmark' });
  const load = product.load({ path: `/api/v1/webhooks/inbound/${key}`, body: taskBody });
  const rate = await load.rate();

  await product.call('DELETE', `/webhooks/${webhook.id}`);
  const ungated = await answerTime(load);
  await product.addWebhooks(1, '/gate', {
    hookType: 'pre',
    canBlock: true,
    events: ['task.create'],
  });
  const gated = await answerTime(load);
  const direct = new Load(rig.receiver, {
    origin: rig.receiver.origin,
    path: '/gate',
    body: taskBody,
  });
  const hookItself = await answerTime(direct).finally(() => direct.pool.close());
  return { rate, preHookMs: gated - ungated - hookItself };
}

/** The median, over requests sent one after another. */
async function answerTime(load) {
  const times = [];
  while (times.length < TIMED_REQUESTS) {
    const start = monotonicMs();
    await load.send();
    times.push(monotonicMs() - start);
  }
  return median(times);
}
