import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { isoTime } from './iso-time.js';

it('writes any time as toISOString does, whichever came before it', () => {
  const steps = fc.array(fc.integer({ min: -1500, max: 1500 }), { minLength: 1 });
  const start = fc.oneof(fc.constant(0), fc.integer({ min: -8e15, max: 8e15 }));
  fc.assert(
    fc.property(start, steps, (ms, offsets) => {
      const times = offsets.map((offset) => new Date(ms + offset));
      expect(times.map(isoTime)).toEqual(times.map((time) => time.toISOString()));
    }),
  );
});

it('refuses an invalid date each time', () => {
  for (let n = 0; n < 2; n++) expect(() => isoTime(new Date(NaN))).toThrow(RangeError);
});
