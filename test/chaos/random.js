import { createHash } from 'node:crypto';

/** Whole numbers below a limit, which depend only on `labels` and on how many came before. */
export function seeded(...labels) {
  let drawn = 0;
  return (limit) =>
    createHash('sha256').update(`${labels} ${drawn++}`).digest().readUInt32BE() % limit;
}
