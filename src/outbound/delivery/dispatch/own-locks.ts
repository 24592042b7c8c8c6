import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Transaction } from '../../../platform/database/transaction.js';

/** Short, since a commit that waits has locked the workspace's log, which the holder may need. */
const PATIENCE_MS = 10;

interface Holder {
  webhookIds: Set<string>;
  ended: Promise<void>;
}

/**
 * Lets this process's transactions take turns at a webhook's row. Each passes over a row that is
 * locked, so otherwise they would keep turning each other away.
 */
@Injectable()
export class OwnLocks {
  private readonly holders = new Set<Holder>();

  /** Waits a moment for those that came first. Call it just before `tx` locks the webhooks. */
  async takeTurn(tx: Transaction, webhookIds: string[]): Promise<void> {
    const earlier = [...this.holders]
      .filter((holder) => webhookIds.some((id) => holder.webhookIds.has(id)))
      .map(({ ended }) => ended);
    const ended = new Promise<void>((resolve) => {
      tx.afterCommit(resolve);
      tx.onFailure(() => resolve());
    });
    const holder = { webhookIds: new Set(webhookIds), ended };
    this.holders.add(holder);
    void ended.then(() => this.holders.delete(holder));
    if (earlier.length > 0) await Promise.race([Promise.all(earlier), sleep(PATIENCE_MS)]);
  }
}
