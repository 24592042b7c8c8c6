import { pooledRandomBytes } from '../runtime/random-pool.js';

/** The 12 bits after the version digit, and the next 12, count ids within a millisecond. */
const SEQUENCE_SIZE = 2 ** 24;
let sequence = 0;
let lastMs = 0;
let latest = { ms: -1, timePart: '' };

/** A UUIDv7. Those of one process sort in the order they were created, even if its clock steps back. */
export function newId(): string {
  lastMs = Math.max(lastMs, Date.now());
  return idOf(lastMs);
}

/** A UUIDv7 that holds exactly this time, so that a range of times is a range of primary keys. */
export function idAt(time: Date): string {
  return idOf(time.getTime());
}

/** The time that a UUIDv7 holds, in milliseconds. */
export function timeOf(id: string): number {
  return parseInt(id.slice(0, 8) + id.slice(9, 13), 16);
}

/** Sorts before every id of this time, and after every earlier one. */
export function firstIdAt(time: Date): string {
  return `${timePart(Math.max(0, time.getTime()))}-0000-0000-000000000000`;
}

/** Joined, since V8 would keep a sum of strings as a tree of its parts. */
function idOf(ms: number): string {
  if (ms !== latest.ms) latest = { ms, timePart: timePart(ms) };
  sequence = (sequence + 1) % SEQUENCE_SIZE;
  const count = sequence.toString(16).padStart(6, '0');
  const random = pooledRandomBytes(6).toString('hex');
  return [latest.timePart, `7${count.slice(0, 3)}`, `8${count.slice(3)}`, random].join('-');
}

function timePart(ms: number): string {
  const hex = ms.toString(16).padStart(12, '0');
  return `${hex.slice(0, 8)}-${hex.slice(8)}`;
}
