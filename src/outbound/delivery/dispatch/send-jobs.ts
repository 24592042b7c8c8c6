import { Injectable } from '@nestjs/common';
import { DeliveryQueue } from '../queue/delivery-queue.js';
import { RunningClaims } from './running-claims.js';

/**
 * Queues jobs for webhooks with due deliveries, and leaves out those that could claim nothing. A
 * busy webhook then gets about one job for each claim, and not one for each commit of events.
 */
@Injectable()
export class SendJobs {
  /** The webhooks of the worker's transaction, and whether a job for each waits for its end. */
  private inTransaction = new Map<string, boolean>();

  constructor(
    private readonly queue: DeliveryQueue,
    private readonly running: RunningClaims,
  ) {}

  /** Call it after the commit that made the deliveries due. */
  add(webhookIds: string[]): void {
    const free: string[] = [];
    for (const id of webhookIds) {
      if (this.inTransaction.has(id)) this.inTransaction.set(id, true);
      else free.push(id);
    }
    this.addUnlessFull(free);
  }

  /** Holds back the jobs of the webhooks that `transaction` locks. Only one may run at a time. */
  async holdDuring<T>(webhookIds: string[], transaction: () => Promise<T>): Promise<T> {
    const wanted = (this.inTransaction = new Map(webhookIds.map((id) => [id, false])));
    try {
      return await transaction();
    } finally {
      this.inTransaction = new Map();
      // By then, what it has claimed is running.
      process.nextTick(() => this.addUnlessFull(webhookIds.filter((id) => wanted.get(id))));
    }
  }

  private addUnlessFull(candidates: string[]): void {
    const webhookIds = candidates.filter((id) => !this.running.holdEverySlot(id));
    if (webhookIds.length > 0) this.queue.add({ name: 'send', webhookIds });
  }
}
