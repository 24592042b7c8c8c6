import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DeliveryQueue } from '../queue/delivery-queue.js';
import type { Claim, Report } from './claim.js';
import type { SavedClaim } from './commit-claim.repository.js';
import { DirectRecorder } from './direct-recorder.js';
import { Dispatcher } from './dispatcher.js';
import { freeSlots, leasesOf } from './flow.js';
import { RunningClaims } from './running-claims.js';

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
    private readonly running: RunningClaims,
    private readonly recorder: DirectRecorder,
    private readonly queue: DeliveryQueue,
  ) {}

  /** Never rejects. */
  async send(claim: Claim, saved: SavedClaim): Promise<void> {
    const { id } = claim.destination.webhook;
    const size = claim.deliveries.length;
    const sending = this.dispatcher.send(claim, (report) =>
      this.recordSuccess(saved, size, report),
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

  /** While slots are to spare, nothing waits for a success, so many commits' are recorded together. */
  private async recordSuccess(saved: SavedClaim, size: number, report: Report): Promise<boolean> {
    const { limits, webhook } = report.destination;
    const accepted = report.attempted.filter(({ verdict }) => verdict === 'accepted');
    if (accepted.length < size) return false;
    if (freeSlots(saved.flow, limits) < limits.maxConcurrency / 2) return false;

    await (this.gathering ??= sleep(GATHER_MS).then(() => (this.gathering = undefined)));
    const isAlone = leasesOf(saved.flow).length === 1 && this.running.countOf(webhook.id) === 1;
    return isAlone && this.recorder.record(saved, report);
  }
}
