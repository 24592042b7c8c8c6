import { Injectable } from '@nestjs/common';
import { eventBytes } from '../../../events/event.js';
import { Settings } from '../../../platform/config/settings.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { groupBy } from '../../../platform/runtime/group-by.js';
import type { Destination } from '../../webhooks/destination.js';
import { Destinations } from '../../webhooks/destinations.js';
import type { AddedDelivery } from '../backlog/backlog.repository.js';
import { Capacity } from './capacity.js';
import type { ClaimedDelivery } from './claim.js';
import { Claimer } from './claimer.js';
import {
  CommitClaimRepository,
  type SavedClaim,
  type WantedLease,
} from './commit-claim.repository.js';
import { DirectSender } from './direct-sender.js';
import { Dispatcher } from './dispatcher.js';
import { EventCache, storedPart } from './event-cache.js';
import { newLeaseId, packPositions } from './lease.js';
import { costOf, priorityOf } from './memory-budget.js';
import { OwnLocks } from './own-locks.js';
import { RunningClaims } from './running-claims.js';
import { SendJobs } from './send-jobs.js';
import type { OutgoingEvent } from './shared-body.js';

/** With more in one commit a webhook is busy, and a job's large claims cost it less. */
const MOST_FOR_A_WEBHOOK = 4;
/** The workspace's log stays locked meanwhile, so a larger fan-out is left to jobs. */
const MOST_WEBHOOKS = 200;
/** New deliveries may pass those that have waited this long. Or one job would lead to the next. */
const OVERTAKE_MS = 50;

/** One webhook's new deliveries, with the memory that is reserved to send them. */
interface Wanted {
  destination: Destination;
  added: AddedDelivery[];
  lease: number;
  bytes: number;
}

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
    private readonly running: RunningClaims,
    private readonly capacity: Capacity,
    private readonly locks: OwnLocks,
    private readonly sender: DirectSender,
    private readonly cache: EventCache,
    private readonly jobs: SendJobs,
    private readonly settings: Settings,
  ) {}

  /** Gives the ids of the webhooks that it sees to. One whose claim is refused gets a job. */
  async claim(tx: Transaction, added: AddedDelivery[], now: Date): Promise<Set<string>> {
    const byWebhook = groupBy(added, ({ webhook }) => webhook.id);
    const workspaceId = added[0]?.event.workspaceId;
    if (!workspaceId || byWebhook.size > MOST_WEBHOOKS) return new Set();
    const wanted = [...byWebhook.values()].flatMap((deliveries) => this.reserve(deliveries) ?? []);
    if (wanted.length === 0) return new Set();
    tx.onFailure(() => this.release(wanted));

    const ids = wanted.map(({ destination }) => destination.webhook.id);
    await this.locks.takeTurn(tx, ids);
    const backlogBy = new Date(now.getTime() - OVERTAKE_MS);
    this.repository.claim(
      tx,
      wanted.map((one) => this.leaseOf(one, now)),
      { workspaceId, now, backlogBy, leaseMs: this.settings.leaseMs },
      (saved) => this.send(workspaceId, wanted, saved),
    );
    return new Set(ids);
  }

  /** A webhook whose settings would have to be read first is left to a job. */
  private reserve(added: [AddedDelivery, ...AddedDelivery[]]): Wanted | undefined {
    const { webhook } = added[0];
    if (added.length > MOST_FOR_A_WEBHOOK || webhook.paused || webhook.ordered) return undefined;
    const destination = this.dispatcher.canTake(webhook.id) && this.destinations.atHand(webhook);
    if (!destination || isInSequence(destination)) return undefined;

    const costs = added.map(({ event }) => costOf({ eventBytes: eventBytes(event) }, true));
    const bytes = costs.reduce((sum, cost) => sum + cost);
    const isFirst = added.length === 1 && this.running.countOf(webhook.id) === 0;
    const priority = priorityOf({ isFirst, failed: false, succeeded: false });
    const fits = this.capacity.reserve({ owner: destination.webhook, bytes, priority });
    return fits ? { destination, added, lease: newLeaseId(), bytes } : undefined;
  }

  private release(wanted: Wanted[]): void {
    for (const { destination, bytes } of wanted) this.capacity.release(destination.webhook, bytes);
  }

  private leaseOf({ destination: { webhook }, added, lease: id }: Wanted, now: Date): WantedLease {
    const positions = packPositions(added.map(({ event }) => event.position));
    const { worker } = this.claimer;
    const lease = { id, worker, slots: added.length, dueFrom: now.getTime(), positions };
    return { webhookId: webhook.id, version: webhook.version, lease };
  }

  private send(workspaceId: string, wanted: Wanted[], granted: SavedClaim[]): void {
    const byWebhook = new Map(granted.map((saved) => [saved.webhookId, saved]));
    const events = new Map(
      wanted.flatMap(({ added }) => added.map(({ event }) => [event.id, storedPart(event)])),
    );
    const refused: Wanted[] = [];
    for (const one of wanted) {
      const { destination, added, lease } = one;
      const saved = byWebhook.get(destination.webhook.id);
      if (!saved) {
        refused.push(one);
        continue;
      }
      const deliveries = added.map((each) => claimed(each, events.get(each.event.id), saved.at));
      const workspace = { id: workspaceId, name: saved.workspaceName };
      const claim = { lease, slots: deliveries.length, deliveries, destination, workspace };
      void this.sender.send(claim, saved);
    }
    if (refused.length > 0) this.leaveToJob(refused);
  }

  private leaveToJob(refused: Wanted[]): void {
    this.release(refused);
    this.cache.offer(refused.flatMap(({ added }) => added));
    this.jobs.add(refused.map(({ destination }) => destination.webhook.id));
  }
}

/** Such a webhook gets its deliveries one by one, oldest first, and none may pass another. */
function isInSequence({ limits }: Destination): boolean {
  return limits.rateLimit !== null || limits.maxConcurrency === 1;
}

function claimed(
  { id, webhook, event: stored, name, filterPending }: AddedDelivery,
  event: OutgoingEvent | undefined,
  dueAt: Date,
): ClaimedDelivery {
  return {
    id,
    webhookId: webhook.id,
    eventId: stored.id,
    event,
    name,
    dueAt: dueAt.getTime(),
    eventBytes: eventBytes(stored),
    eventPosition: stored.position,
    orderingKey: null,
    attemptCount: 0,
    retriesUsed: 0,
    filterPending,
  };
}
