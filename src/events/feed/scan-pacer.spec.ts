import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import { ScanPacer } from './scan-pacer.js';

it("lets another owner's scan go before one owner's backlog, and goes on after a failure", async () => {
  const pacer = new ScanPacer();
  const order = [];
  const scan = (owner) =>
    pacer.run(owner, async () => {
      if (order.push(owner) === 1) throw new Error('The database is away');
    });
  const results = await Promise.allSettled(['a', 'a', 'a', 'b'].map(scan));
  expect(order).toEqual(['a', 'b', 'a', 'a']);
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(3);
});

it('rests after a scan during which the process was busy', async () => {
  const pacer = new ScanPacer();
  await sleep(1);
  await pacer.run('a', async () => {
    for (const end = performance.now() + 50; performance.now() < end;);
  });
  expect(pacer.waitMs).toBeGreaterThan(0);
});
