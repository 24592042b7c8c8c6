import { medians, ms, printTable } from '../measure.js';
import { onEachQueue, withBaseline, withProduct } from '../subjects.js';

export async function latency(rig, runs) {
  const results = await medians(runs, {
    textbook: () => withBaseline(rig, 'textbook', 1, (load) => load.latency()),
    ...onEachQueue((queue) =>
      withProduct(rig, queue, async (product) => {
        await product.addWebhooks(1);
        return product.load().latency();
      }),
    ),
  });
  const rows = Object.entries(results).map(([name, { p50, p99 }]) => [name, ms(p50), ms(p99)]);
  printTable('From request to arrival, at 200 events a second', ['', 'p50', 'p99'], rows);
}
