import type { BatchSize } from '../platform/database/batcher.js';
import type { EventDraft } from './event-log.js';
import { eventBytes } from './event.js';

const UNITS = 500;
const BYTES_PER_UNIT = 16 * 1024;

/** A draft whose data is text already, so that its size is known. */
export type SizedDraft = EventDraft & { dataJson: string };

/** A shared commit takes 500 small events, or about 8 MiB of large ones. */
export function commitSize<Item>(draftsOf: (item: Item) => SizedDraft[]): BatchSize<Item> {
  return { max: UNITS, of: (item) => draftsOf(item).reduce((sum, one) => sum + unitsOf(one), 0) };
}

function unitsOf({ dataJson, source }: SizedDraft): number {
  return Math.ceil(eventBytes({ dataJson, rawBody: source?.rawBody ?? null }) / BYTES_PER_UNIT);
}
