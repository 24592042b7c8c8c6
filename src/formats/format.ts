import type { StoredEvent } from '../events/event.js';

/** What a receiver's status code means. `gone` is final, and disables the webhook too. */
export type StatusVerdict = 'accepted' | 'retry' | 'final' | 'gone';

/** What a webhook of this format does unless it says otherwise. */
export interface FormatDefaults {
  timeoutMs: number;
  /** Seconds to wait before each retry. */
  retrySchedule: readonly number[];
  /** Whether waits are spread a little, so that deliveries that failed together return apart. */
  jitter: boolean;
  disableAfterFailures: number | null;
}

/** One event on its way to one webhook. */
export interface Message {
  /** The same on every attempt. */
  deliveryId: string;
  /** The name that the webhook knows the event by. */
  name: string;
  event: Pick<StoredEvent, 'id' | 'type' | 'origin' | 'dataJson' | 'context' | 'createdAt'>;
  workspace: { id: string; name: string };
  webhook: { id: string; hookType: 'pre' | 'post'; botUserId: string | null };
}

export interface SigningKeys {
  /** As typed, the current one first. There are two while a rotation overlaps. */
  secrets: readonly [string, ...string[]];
  /** False for a config-file hook with no secret: it gets no signature of its format's own. */
  signsOwnHeader: boolean;
  /** `whsk_` keys, the current one first. With any, `webhook-signature` is `v1a`, not `v1`. */
  privateKeys: readonly string[];
}
