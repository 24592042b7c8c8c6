import { randomBytes } from 'node:crypto';

const POOL_BYTES = 4096;
let pool = Buffer.alloc(0);
let used = 0;

/**
 * Random bytes for ids and nonces, drawn many at a time, since a call to the generator costs far
 * more than its bytes. Not for secrets: a result shares its memory with other results.
 */
export function pooledRandomBytes(size: number): Buffer {
  if (used + size > pool.length) [pool, used] = [randomBytes(Math.max(size, POOL_BYTES)), 0];
  return pool.subarray(used, (used += size));
}
