/** Each bucket ends this much above the one before, which bounds a percentile's error. */
const GROWTH = 1.25;

export interface Bucket {
  upToMs: number;
  succeeded: number;
  failed: number;
}

export function bucketOf(durationMs: number): number {
  const steps = Math.ceil(Math.log(Math.max(durationMs, 1)) / Math.log(GROWTH));
  return Math.floor(GROWTH ** steps);
}

/** Sums up buckets, in any order and with repeats. */
export function summarise(buckets: Bucket[]) {
  const sorted = buckets.toSorted((a, b) => a.upToMs - b.upToMs);
  const succeeded = sorted.reduce((sum, bucket) => sum + bucket.succeeded, 0);
  const failed = sorted.reduce((sum, bucket) => sum + bucket.failed, 0);
  const percentile = (percent: number) => {
    let left = ((succeeded + failed) * percent) / 100;
    return sorted.find((bucket) => (left -= bucket.succeeded + bucket.failed) <= 0)?.upToMs ?? null;
  };
  return { succeeded, failed, p50Ms: percentile(50), p95Ms: percentile(95), p99Ms: percentile(99) };
}
