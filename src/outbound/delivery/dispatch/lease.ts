import { randomInt } from 'node:crypto';

/** A worker's hold on some of a webhook's deliveries. Their own rows do not show it. */
export interface Lease {
  id: number;
  worker: string;
  /** How many requests its holder may have in flight. */
  slots: number;
  /** On the database's clock. Unless it is renewed by then, its deliveries are free again. */
  until: number;
  /** The earliest due time among its deliveries. */
  dueFrom: number;
  /** Which deliveries: the positions of their events, from `packPositions`. */
  positions: string;
}

export const newLeaseId = () => randomInt(2 ** 47);

/** Each as its distance from the one before, which keeps the webhook's row small. */
export function packPositions(positions: number[]): string {
  const sorted = positions.toSorted((a, b) => a - b);
  return sorted.map((position, index) => position - (sorted[index - 1] ?? 0)).join();
}

export function positionsOf({ positions }: Lease): number[] {
  let position = 0;
  return positions === '' ? [] : positions.split(',').map((step) => (position += Number(step)));
}
