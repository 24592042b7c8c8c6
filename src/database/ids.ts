import { randomInt } from 'node:crypto';
import { v7 } from 'uuid';

let sequence = randomInt(2 ** 30);

/** A UUIDv7 that holds exactly this time, so that a range of times is a range of primary keys. */
export function idAt(time: Date): string {
  sequence = (sequence + 1) % 2 ** 31;
  return v7({ msecs: time.getTime(), seq: sequence });
}

/** Sorts before every id of this time, and after every earlier one. */
export function firstIdAt(time: Date): string {
  const hex = Math.max(0, time.getTime()).toString(16).padStart(12, '0');
  return `${hex.slice(0, 8)}-${hex.slice(8)}-0000-0000-000000000000`;
}
