import { describe, expect, it } from '@jest/globals';
import { formatNamed } from '../formats/formats.js';
import { nextStep, retryAdvice } from './retry-policy.js';

const now = new Date(0);
const policy = { retrySchedule: [5, 300], jitter: false };
const step = (situation, rules = policy, random = undefined) =>
  nextStep(rules, { verdict: 'retry', retriesUsed: 0, now, ...situation }, random);
const retryAfter = (ms) => ({ kind: 'retry', at: new Date(ms) });

describe('nextStep', () => {
  it('follows the schedule, and fails when it is used up', () => {
    expect([0, 1, 2].map((retriesUsed) => step({ retriesUsed }))).toEqual([
      retryAfter(5000),
      retryAfter(300_000),
      { kind: 'failed' },
    ]);
  });

  it.each(['final', 'gone', 'unsendable'])('does not retry what is %s', (verdict) => {
    expect(step({ verdict })).toEqual({ kind: 'failed' });
  });

  it('adds up to a tenth as jitter, and never retries early', () => {
    const jittered = (random) => step({}, { ...policy, jitter: true }, () => random);
    expect([jittered(0), jittered(1)]).toEqual([retryAfter(5000), retryAfter(5500)]);
  });

  it('lets Retry-After lengthen a wait, but not shorten one or add one', () => {
    expect(step({ retryAfterMs: 9000 })).toEqual(retryAfter(9000));
    expect(step({ retryAfterMs: 1000 })).toEqual(retryAfter(5000));
    expect(step({ retryAfterMs: 9000, retriesUsed: 2 })).toEqual({ kind: 'failed' });
  });
});

it.each([
  ['slack', 49, 'throttled', 1000],
  ['slack', 50, 'retry', 0],
  ['standard', 0, 'retry', 0],
])(
  'takes a 429 from %s, after %d free ones, as %s',
  (format, attemptCount, verdict, retryAfterMs) => {
    const response = { statusCode: 429, headers: { 'retry-after': '0' }, body: Buffer.alloc(0) };
    const counts = { attemptCount, retriesUsed: 0 };

    expect(
      retryAdvice(formatNamed(format), { verdict: 'retry', response }, counts, new Date()),
    ).toEqual({ verdict, retryAfterMs });
  },
);
