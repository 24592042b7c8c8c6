import { expect, it } from '@jest/globals';
import { pooledRandomBytes } from './random-pool.js';

it('gives as many bytes as were asked for, also at the end of the pool and beyond its size', () => {
  const sizes = [4000, 12, 100, 5000, 6];
  expect(sizes.map((size) => pooledRandomBytes(size).length)).toEqual(sizes);
});

it('never gives the same bytes twice, nor changes those that it has given', () => {
  const draw = () => pooledRandomBytes(12);
  const first = draw();
  const asGiven = first.toString('hex');
  const all = [first, ...Array.from({ length: 2000 }, draw)].map((one) => one.toString('hex'));
  expect(all[0]).toBe(asGiven);
  expect(new Set(all.flatMap((hex) => [hex.slice(0, 16), hex.slice(8)])).size).toBe(2 * all.length);
});
