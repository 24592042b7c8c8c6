import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { allowance, nextSend, othersShares } from './flow.js';

const limits = { maxConcurrency: 32, rateLimit: null, failedAttempts: 0 };
const idle = { held: 0, succeeded: 0 };
const at = (ms) => ({ databaseMs: ms, ourMs: ms });
const share = (slots, until = 1000) => ({ slots, leases: [1], until });

describe('allowance', () => {
  it('is what other workers leave, until their shares lapse', () => {
    const flow = { shares: { a: share(20), b: share(10, 500), me: share(2) } };
    const slotsAt = (ms) =>
      allowance({ shares: othersShares(flow, 'me', at(ms)) }, limits, idle, at(ms)).slots;
    expect([0, 500, 1000].map(slotsAt)).toEqual([2, 12, 32]);
  });

  it('reads ahead only for a receiver that has shown itself fast', () => {
    expect(allowance({}, limits, { held: 32, succeeded: 0 }, at(0)).take).toBe(0);
    expect(allowance({}, limits, { held: 32, succeeded: 40 }, at(0)).take).toBe(80);
  });

  it('is one probe at a time for a receiver that is down', () => {
    const down = { ...limits, failedAttempts: 60 };
    expect(allowance({ restUntil: 1000 }, down, idle, at(999)).take).toBe(0);
    expect(allowance({ restUntil: 1000 }, down, idle, at(1000)).take).toBe(1);
    expect(allowance({ shares: { a: share(1) } }, down, idle, at(0)).take).toBe(0);
  });

  it('keeps every second within one step of the rate, however workers are timed', () => {
    const pauses = fc.array(fc.oneof(fc.nat(30), fc.nat(3000)), { minLength: 300, maxLength: 600 });
    const property = fc.property(fc.integer({ min: 1, max: 600 }), pauses, (rateLimit, gaps) => {
      const flow = {};
      const sent = [];
      let ms = 0;
      for (const gap of gaps) {
        ms += gap > 2900 ? gap : gap % 30;
        const { take } = allowance(flow, { ...limits, rateLimit }, idle, at(ms));
        if (take > 0) flow.nextSend = nextSend(flow, rateLimit, take, at(ms));
        sent.push(...Array(take).fill(ms));
      }
      const most = Math.ceil(rateLimit * 1.025) + Math.max(1, Math.floor(rateLimit / 20));
      return sent.every((time, n) => (sent[n + most] ?? Infinity) - time >= 1000);
    });
    fc.assert(property, { seed: 20 });
  });
});
