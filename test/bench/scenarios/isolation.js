import { medians, ms, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

export async function isolation(rig, runs) {
  const beside = (path) => (queue) =>
    withProduct(rig, queue, async (product) => {
      await product.addWebhooks(1);
      await product.addWebhooks(20, path);
      const load = product.load();
      const { p99 } = await load.latency();
      return { p99, rate: await load.rate() };
    });
  const results = await medians(runs, {
    ...onEachQueue(beside('/other')),
    ...onEachQueue(beside('/hang'), ', hanging'),
  });

  const rows = QUEUES.map((queue) => {
    const [healthy, hanging] = [results[queue], results[`${queue}, hanging`]];
    return [
      queue,
      ...[healthy.rate, hanging.rate, ratio(hanging.rate, healthy.rate)],
      ...[ms(healthy.p99), ms(hanging.p99), ratio(hanging.p99, healthy.p99)],
    ];
  });
  const head = [
    'Queue',
    'Rate, 20 healthy',
    'Rate, 20 hanging',
    'Ratio',
    'p99, 20 healthy',
    'p99, 20 hanging',
    'Ratio',
  ];
  printTable('One healthy webhook beside 20 others', head, rows);
}
