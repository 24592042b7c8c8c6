import { expect, it } from '@jest/globals';
import { bucketOf, summarise } from './histogram.js';

it('rounds a duration up, by at most a quarter', () => {
  const durations = Array.from({ length: 30_000 }, (_, n) => n + 1);
  expect(durations.filter((ms) => bucketOf(ms) < ms || bucketOf(ms) > ms * 1.25)).toEqual([]);
});

it('finds percentiles over successes and failures together', () => {
  const buckets = [
    { upToMs: 900, succeeded: 0, failed: 2 },
    { upToMs: 10, succeeded: 50, failed: 0 },
    { upToMs: 40, succeeded: 47, failed: 1 },
  ];
  expect(summarise(buckets)).toEqual({
    succeeded: 97,
    failed: 3,
    p50Ms: 10,
    p95Ms: 40,
    p99Ms: 900,
  });
});
