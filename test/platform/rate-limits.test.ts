import { randomUUID } from 'node:crypto';
import { describe, expect, it, jest } from '@jest/globals';
import { RateLimiter } from '../../src/platform/rate-limits/rate-limiter.js';
import { RateWindowRepository } from '../../src/platform/rate-limits/rate-window.repository.js';
import { Retention } from '../../src/platform/retention/retention.js';
import { useHub } from '../support/hub.js';

const hub = useHub({ works: false });
const LIMIT = 20_000;

/** Each has the memory of a process of its own. */
const newLimiter = () =>
  new RateLimiter(hub.app.get(RateWindowRepository), hub.clock, hub.app.get(Retention));

/** How many of these hits, made by ten callers at once, are let through. */
async function allowed(limiters, key, hits) {
  let [made, passed] = [0, 0];
  const caller = async () => {
    while (made < hits) {
      const limit = { key, perMinute: LIMIT, counts: 'hits' };
      await limiters[made++ % limiters.length].consume(limit).then(
        () => passed++,
        (error) => expect(error.statusCode).toBe(429),
      );
    }
  };
  await Promise.all(Array.from({ length: 10 }, caller));
  return passed;
}

describe('a high rate limit', () => {
  it('is exact in one process, with a query for few of the hits', async () => {
    const queries = jest.spyOn(hub.app.get(RateWindowRepository), 'addHits');
    expect(await allowed([newLimiter()], randomUUID(), LIMIT + 50)).toBe(LIMIT);
    expect(queries.mock.calls.length).toBeLessThan(LIMIT / 20);
  });

  it('is never passed by several, and what one leaves unused is a thousandth of it', async () => {
    const key = randomUUID();
    await allowed([newLimiter()], key, 1);
    expect(await allowed([newLimiter(), newLimiter()], key, LIMIT + 100)).toBe(LIMIT - 1 - 20);
  });

  it('carries no refusal into the next minute', async () => {
    const [limiter, key] = [newLimiter(), randomUUID()];
    await hub.app
      .get(RateWindowRepository)
      .addHits(new Map([[key, LIMIT]]), hub.clock.now(), hub.clock.after(60_000));
    expect(await allowed([limiter], key, 1)).toBe(0);
    hub.clock.advance(60_000);
    expect(await allowed([limiter], key, 1)).toBe(1);
  });
});
