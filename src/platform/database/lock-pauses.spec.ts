import { expect, it } from '@jest/globals';
import { pauseAt } from './lock-pauses.js';

it('ends the pauses of all loops at the same time, and lets them work until the next', () => {
  const times = [10_000, 10_150, 10_399, 10_400, 11_999, 12_000];
  expect(times.map((at) => at + pauseAt(at))).toEqual([
    10_400, 10_400, 10_400, 10_400, 11_999, 12_400,
  ]);
});
