import { describe, expect, it } from '@jest/globals';
import { hearsNotice } from './notices.js';
import { isDown, outageAfter, probePauseMs, waitingThatDisables } from './outage.js';

const failure = (responseStatus, ms = 0) => ({
  verdict: 'retry',
  attempt: { at: new Date(ms), responseStatus },
});
const after = (attempts) => attempts.reduce(outageAfter, undefined);

describe('a receiver', () => {
  it.each([null, 302, 408, 429, 500, 503])('is down after 60 attempts that get %s', (status) => {
    expect([59, 60].map((n) => isDown(after(Array(n).fill(failure(status)))))).toEqual([
      false,
      true,
    ]);
  });

  it.each([400, 401, 404, 413, 422])('is up for as long as it responds %s', (status) => {
    expect(isDown(after([...Array(60).fill(failure(503)), failure(status)]))).toBe(false);
  });

  it('is probed less and less often, unless its failures may be about the events', () => {
    const pauseAfter = (n, status) => probePauseMs(after(Array(n).fill(failure(status))));
    expect([pauseAfter(60, 503), pauseAfter(68, 503), pauseAfter(999, 503)]).toEqual([
      1000, 2000, 10_000,
    ]);
    expect(pauseAfter(999, 500)).toBe(1000);
  });
});

describe('waitingThatDisables', () => {
  const policy = { retrySchedule: [10, 10, 10], disableAfterFailures: 10 };
  const health = { enabled: true, failedAttempts: 70, consecutiveFailures: 3 };
  const lasting = (ms) => after([failure(503), failure(503, ms)]);

  it('is what the failed deliveries leave of the limit, once the schedule has run out', () => {
    expect(waitingThatDisables(lasting(29_000), policy, health)).toBeUndefined();
    expect(waitingThatDisables(lasting(33_000), policy, health)).toBe(7);
  });

  it('is nothing for a webhook that is never disabled, or has hardly been tried', () => {
    const never = { ...policy, disableAfterFailures: null };
    expect(waitingThatDisables(lasting(99_000), never, health)).toBeUndefined();
    const hardly = { ...health, failedAttempts: 2 };
    expect(waitingThatDisables(lasting(99_000), policy, hardly)).toBeUndefined();
  });
});

describe('hearsNotice', () => {
  const about = (id) => ({
    type: 'webhook.failing',
    origin: 'internal',
    context: { entity: { id } },
  });

  it.each([
    ['*', 'other', 0, 0, true],
    ['*', 'self', 0, 0, false],
    ['*', 'other', 1, 0, false],
    ['webhook.*', 'other', 4, 0, true],
    ['webhook.*', 'other', 5, 0, false],
    ['webhook.*', 'other', 5, 301_000, true],
  ])('on %s, about %s, after %i failures %i ms ago: %s', (topic, id, failedAttempts, ms, hears) => {
    const subscriber = { webhook: { id: 'self' }, subscriptions: [{ topic }] };
    const health = { failedAttempts, lastTriggeredAt: new Date(0) };
    expect(hearsNotice(subscriber, health, about(id), new Date(ms))).toBe(hears);
  });
});
