import type { RequestContext } from '../../auth/request-context.js';
import type { InboundOutcome } from '../../inbound/request-log/inbound-request.entity.js';
import type { Transaction } from '../../platform/database/transaction.js';

/** A request that is to change the board, reduced to what that takes. */
export interface NewEntry<Payload = unknown> {
  /** The sender's name for it. It takes effect once. */
  externalId: string;
  /** Entries with the same key run one at a time, in the order of their receipt. */
  groupKey: string;
  payload: Payload;
}

/** One attempt to apply an entry. */
export interface InboxAttempt<Payload> {
  ctx: RequestContext;
  connectionId: string;
  payload: Payload;
  /** Whether an earlier try committed a change before it broke off. */
  tookEffect: boolean;
  /** Call it in each change's transaction. It throws if another process has taken the entry over. */
  recordEffect(tx: Transaction, taskId: string): Promise<void>;
}

/** May say why there was nothing to do. If it throws, and not for a pre-hook, it runs again. */
export type InboxHandler<Payload> = (attempt: InboxAttempt<Payload>) => Promise<string | undefined>;

export interface EntryResult {
  outcome: InboundOutcome;
  message: string | null;
  taskIds: string[];
}
