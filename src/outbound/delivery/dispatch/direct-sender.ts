import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DeliveryQueue } from '../queue/delivery-queue.js';
import type { Claim, Report } from './claim.js';
import { Dispatcher } from './dispatcher.js';

const GATHER_MS = 30;
const JOB_AFTER_MS = 250;

/**
 * Sends what a commit has claimed. Most of it ends before a job could have passed through Redis.
 * What takes longer gets a job then, so that the queue's counts show a slow receiver.
 */
@Injectable()
export class DirectSender {
  /** By webhook, the slow ones that no job has come for yet. */
  private readonly slow = new Map<string, Set<Promise<void>>>();
  private gathering?: Promise<void>;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly queue: DeliveryQueue,
  ) {}

  /** Never rejects. */
  async send(claim: Claim, { hasSpareSlots }: { hasSpareSlots: boolean }): Promise<void> {
    const { id } = claim.destination.webhook;
    const sending = this.dispatcher.send(claim, (report) =>
      hasSpareSlots ? this.gather(report) : undefined,
    );
    const timer = setTimeout(() => {
      this.slow.set(id, (this.slow.get(id) ?? new Set()).add(sending));
      this.queue.add({ name: 'send', webhookIds: [id] });
    }, JOB_AFTER_MS);
    await sending;
    clearTimeout(timer);
    const slow = this.slow.get(id);
    if (slow?.delete(sending) && slow.size === 0) this.slow.delete(id);
  }

  /** For a job to wait for, as if it had claimed them itself. */
  takeOver(webhookId: string): Promise<void>[] {
    const slow = this.slow.get(webhookId) ?? [];
    this.slow.delete(webhookId);
    return [...slow];
  }

  /** Nothing waits for the record of a success, so those of many commits share a transaction. */
  private gather({ attempted }: Report): Promise<void> | undefined {
    if (attempted.some(({ verdict }) => verdict !== 'accepted')) return undefined;
    return (this.gathering ??= sleep(GATHER_MS).then(() => (this.gathering = undefined)));
  }
}
