import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';

/** Short, since whoever waits has locked the workspace's log, which the holder may need. */
const PATIENCE_MS = 10;

interface Holder {
  webhookIds: string[];
  ended: Promise<unknown>;
}

/**
 * The webhooks that this process's own sending has locked. A commit that passed over one would
 * leave its delivery to a job, whose lock would then turn the next commit away too.
 */
@Injectable()
export class OwnLocks {
  private readonly holders = new Set<Holder>();

  /** Notes that a transaction locks these webhooks, until it ends. */
  heldBy<Result>(transaction: Promise<Result>, webhookIds: string[]): Promise<Result> {
    const end = () => this.holders.delete(holder);
    const holder: Holder = { webhookIds, ended: transaction.then(end, end) };
    this.holders.add(holder);
    return transaction;
  }

  /** Waits a moment for those of the webhooks that are locked. Gives nothing if none is. */
  released(wanted: Pick<Set<string>, 'has'>): Promise<unknown> | undefined {
    const ends = [...this.holders]
      .filter(({ webhookIds }) => webhookIds.some((id) => wanted.has(id)))
      .map(({ ended }) => ended);
    return ends.length > 0 ? Promise.race([Promise.all(ends), sleep(PATIENCE_MS)]) : undefined;
  }
}
