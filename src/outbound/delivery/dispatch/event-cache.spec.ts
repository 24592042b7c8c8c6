import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import { EventCache } from './event-cache.js';

it('keeps an event until its last claim, or until it has gone unused for a while', async () => {
  const read = [];
  const repository = { byIds: async (ids) => (read.push(...ids), []) };
  let job;
  const schedule = { every: (_name, intervalMs, work) => (job = { intervalMs, work }) };
  const cache = new EventCache(repository, { works: true }, schedule);
  const delivery = (id) => ({ event: { id, dataJson: '{}', rawBody: null }, webhook: {} });
  cache.offer(['claimed', 'claimed', 'unclaimed'].map(delivery));

  await cache.load(undefined, ['claimed', 'claimed']);
  expect(read).toEqual([]);
  await cache.load(undefined, ['claimed']);
  expect(read).toEqual(['claimed']);

  expect(await job.work()).toBe(false);
  await sleep(job.intervalMs + 20);
  expect(await job.work()).toBe(true);
  await cache.load(undefined, ['unclaimed']);
  expect(read).toEqual(['claimed', 'unclaimed']);
});
