import { medians, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withBaseline, withProduct } from '../subjects.js';

export async function throughput(rig, runs) {
  const rows = [];
  for (const webhooks of [1, 10]) {
    const rateOf = async (load) => ({ rate: await load.rate(webhooks) });
    const { relay, textbook, ...ours } = await medians(runs, {
      relay: () => withBaseline(rig, 'relay', webhooks, rateOf),
      textbook: () => withBaseline(rig, 'textbook', webhooks, rateOf),
      ...onEachQueue((queue) =>
        withProduct(rig, queue, async (product) => {
          await product.addWebhooks(webhooks);
          return rateOf(product.load());
        }),
      ),
    });
    for (const queue of QUEUES) {
      const { rate } = ours[queue];
      rows.push([
        webhooks,
        queue,
        rate,
        relay.rate,
        textbook.rate,
        ratio(rate, relay.rate),
        ratio(rate, textbook.rate),
      ]);
    }
  }
  const head = ['Webhooks', 'Queue', 'Hookwright', 'Relay', 'Textbook', '÷ relay', '÷ textbook'];
  printTable('Deliveries a second', head, rows);
}
