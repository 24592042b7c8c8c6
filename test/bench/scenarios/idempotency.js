import { randomUUID } from 'node:crypto';
import { medians, printTable, ratio } from '../measure.js';
import { onEachQueue, QUEUES, withProduct } from '../subjects.js';

export async function idempotency(rig, runs) {
  const rateWith = (sign) => (queue) =>
    withProduct(rig, queue, async (product) => {
      await product.addWebhooks(1);
      return { rate: await product.load({ headers: product.headers, sign }).rate() };
    });
  const results = await medians(runs, {
    ...onEachQueue(rateWith(undefined)),
    ...onEachQueue(
      rateWith(() => ({ 'idempotency-key': randomUUID() })),
      ', with keys',
    ),
  });
  const rows = QUEUES.map((queue) => {
    const [plain, keyed] = ['', ', with keys'].map((key) => results[queue + key].rate);
    return [queue, plain, keyed, ratio(keyed, plain)];
  });
  printTable(
    'With an Idempotency-Key on every publish',
    ['Queue', 'Without', 'With', 'Ratio'],
    rows,
  );
}
