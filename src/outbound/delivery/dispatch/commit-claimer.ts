import { Injectable } from '@nestjs/common';
import { eventBytes } from '../../../events/event.js';
import { Settings } from '../../../platform/config/settings.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { groupBy } from '../../../platform/runtime/group-by.js';
import type { Destination } from '../../webhooks/destination.js';
import { Destinations } from '../../webhooks/destinations.js';
import type { AddedDelivery } from '../backlog/backlog.repository.js';
import type { Candidate } from './claim-plan.js';
import { Claimer } from './claimer.js';
import { CommitClaimRepository } from './commit-claim.repository.js';
import { DirectSender } from './direct-sender.js';
import { Dispatcher } from './dispatcher.js';
import { storedPart } from './event-cache.js';
import { withoutExpiredLeases } from './flow.js';
import { OwnLocks } from './own-locks.js';

/** With more in one commit a webhook is busy, and a job's large claims cost it less. */
const MOST_FOR_A_WEBHOOK = 4;
/** The workspace's log stays locked meanwhile, so a larger fan-out is left to jobs. */
const MOST_WEBHOOKS = 200;
/** New deliveries may pass those that have waited this long. Or one job would lead to the next. */
const OVERTAKE_MS = 50;

/**
 * Claims deliveries in the transaction that creates them, where this process sends too. They go
 * out from memory right after the commit, with no job and no transaction of their own to claim.
 */
@Injectable()
export class CommitClaimer {
  constructor(
    private readonly repository: CommitClaimRepository,
    private readonly destinations: Destinations,
    private readonly claimer: Claimer,
    private readonly dispatcher: Dispatcher,
    private readonly locks: OwnLocks,
    private readonly sender: DirectSender,
    private readonly settings: Settings,
  ) {}

  /** Gives the ids of the webhooks that have no delivery left over, and so need no job. */
  async claim(tx: Transaction, added: AddedDelivery[], time: Date): Promise<Set<string>> {
    const byWebhook = groupBy(added, ({ webhook }) => webhook.id);
    const workspaceId = added[0]?.event.workspaceId;
    if (!workspaceId || byWebhook.size > MOST_WEBHOOKS) return new Set();
    const destinations = this.destinationsOf([...byWebhook.values()]);
    if (destinations.size === 0) return new Set();

    // Only if there is something to wait for, so that the lock goes out ahead of the insert.
    const released = this.locks.released(destinations);
    if (released) await released;

    const dueBy = time.getTime() - OVERTAKE_MS;
    const idle = await this.repository.lockIdle(
      tx,
      workspaceId,
      [...destinations.keys()],
      new Date(dueBy),
    );
    const events = new Map(added.map(({ event }) => [event.id, storedPart(event)]));
    const wakeAt = new Date(time.getTime() + this.settings.leaseMs);
    const complete = new Set<string>();
    const claimed = idle.flatMap((row) => {
      const { id, flow, transactionId } = row;
      const destination = destinations.get(id);
      if (destination?.webhook.version !== row.version) return [];
      if ((flow.nextDueAt ?? Infinity) <= dueBy) return [];

      const now = { databaseMs: row.databaseMs, ourMs: time.getTime() };
      const state = {
        id,
        flow: withoutExpiredLeases(flow, now),
        health: { failedAttempts: 0 },
        workspace: { id: workspaceId, name: row.workspaceName },
      };
      const candidates = (byWebhook.get(id) ?? []).map((one) => candidateOf(one, time));
      const claim = this.claimer.claimNew(tx, { state, destination, now }, candidates, events);
      if (!claim) return [];

      if (claim.deliveries.length === candidates.length) complete.add(id);
      const saved = { flow: state.flow, transactionId, at: time, wakeAt };
      tx.afterCommit(() => void this.sender.send(claim, saved));
      return state;
    });
    this.repository.save(tx, claimed, time, wakeAt);
    return complete;
  }

  /** A webhook whose settings would have to be read first is left to a job. */
  private destinationsOf(groups: [AddedDelivery, ...AddedDelivery[]][]): Map<string, Destination> {
    const destinations = new Map<string, Destination>();
    for (const deliveries of groups) {
      const { webhook } = deliveries[0];
      if (deliveries.length > MOST_FOR_A_WEBHOOK || webhook.paused || webhook.ordered) continue;
      const destination = this.dispatcher.canTake(webhook.id) && this.destinations.atHand(webhook);
      if (destination && !isInSequence(destination)) destinations.set(webhook.id, destination);
    }
    return destinations;
  }
}

/** Such a webhook gets its deliveries one by one, oldest first, and none may pass another. */
function isInSequence({ limits }: Destination): boolean {
  return limits.rateLimit !== null || limits.maxConcurrency === 1;
}

function candidateOf(delivery: AddedDelivery, now: Date): Candidate {
  const { id, webhook, event, name, filterPending } = delivery;
  return {
    id,
    webhookId: webhook.id,
    eventId: event.id,
    name,
    dueAt: now.getTime(),
    eventBytes: eventBytes(event),
    eventPosition: event.position,
    orderingKey: null,
    attemptCount: 0,
    retriesUsed: 0,
    filterPending,
    requeued: false,
    waitsFor: null,
  };
}
