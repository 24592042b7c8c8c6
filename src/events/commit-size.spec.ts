import { expect, it } from '@jest/globals';
import { Batcher } from '../platform/database/batcher.js';
import { commitSize } from './commit-size.js';

/** How many requests each commit takes, when they all come at once with one event each. */
async function commitsOf(requests, draft) {
  const sizes = [];
  const commit = async (batch) => (sizes.push(batch.length), batch);
  const batcher = new Batcher(
    commit,
    commitSize((one) => [one]),
  );
  await Promise.all(Array.from({ length: requests }, () => batcher.add(draft)));
  return sizes;
}

const MIB = 1024 * 1024;

it('takes 500 small events', async () => {
  expect(await commitsOf(600, { dataJson: '{}' })).toEqual([500, 100]);
});

it('takes fewer large ones', async () => {
  expect(await commitsOf(16, { dataJson: 'x'.repeat(MIB) })).toEqual([7, 7, 2]);
});

it("counts a source's raw body", async () => {
  const draft = { dataJson: 'x'.repeat(MIB), source: { rawBody: Buffer.alloc(MIB) } };
  expect(await commitsOf(4, draft)).toEqual([3, 1]);
});

it('takes an event that is over the bound by itself', async () => {
  expect(await commitsOf(2, { dataJson: 'x'.repeat(9 * MIB) })).toEqual([1, 1]);
});
