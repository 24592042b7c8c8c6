import { Injectable } from '@nestjs/common';
import type { ClaimSender } from './claim-sender.js';

/** The claims that this process is sending or recording. */
@Injectable()
export class RunningClaims {
  private readonly byWebhook = new Map<string, Set<ClaimSender>>();

  get isEmpty(): boolean {
    return this.byWebhook.size === 0;
  }

  async run(webhookId: string, sender: ClaimSender): Promise<void> {
    const senders = this.byWebhook.get(webhookId) ?? new Set();
    this.byWebhook.set(webhookId, senders.add(sender));
    await sender.run();
    senders.delete(sender);
    if (senders.size === 0) this.byWebhook.delete(webhookId);
  }

  countOf(webhookId: string): number {
    return this.byWebhook.get(webhookId)?.size ?? 0;
  }

  /** Then a claim would find no room, and the report that frees a slot queues the next job. */
  holdEverySlot(webhookId: string): boolean {
    const senders = [...(this.byWebhook.get(webhookId) ?? [])];
    const slots = senders.reduce((sum, { settledSlots }) => sum + settledSlots, 0);
    return slots >= (senders.at(-1)?.maxConcurrency ?? Infinity);
  }

  stopStarting(): void {
    for (const senders of this.byWebhook.values()) senders.forEach((one) => one.stopStarting());
  }
}
