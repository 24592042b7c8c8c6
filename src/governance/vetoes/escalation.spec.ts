import { expect, it } from '@jest/globals';
import { verdictOf } from './escalation.js';

it.each([
  [2, 1, 0, 'overturned'],
  [2, 0, 1, 'overturned'],
  [1, 1, 1, undefined],
  [2, 0, 2, undefined],
  [1, 1, 0, 'upheld'],
  [0, 2, 3, 'upheld'],
  [0, 0, 0, 'upheld'],
])(
  'with %d to overturn, %d to uphold and %d awaited, the verdict is %s',
  (overturn, uphold, awaited, verdict) => {
    expect(verdictOf(overturn, uphold, awaited)).toBe(verdict);
  },
);
