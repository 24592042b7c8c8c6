import { randomBytes, randomInt } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings } from '../../../platform/config/settings.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { Destination } from '../../webhooks/destination.js';
import { OrderingRepository } from '../backlog/ordering.repository.js';
import { isDown } from '../health/outage.js';
import type { WebhookState } from '../webhook-state.repository.js';
import { Capacity, type Need } from './capacity.js';
import { type Candidate, type ClaimPlan, planClaim } from './claim-plan.js';
import type { Claim } from './claim.js';
import { type CandidateQuery, ClaimRepository } from './claim.repository.js';
import { EventCache } from './event-cache.js';
import { afterClaim, allowance, type Lease, leasesOf, type Moment, withLease } from './flow.js';
import { costOf, priorityOf } from './memory-budget.js';

/** How long an ordered delivery waits before it looks again whether earlier events are routed. */
const ROUTING_WAIT_MS = 250;

export interface LockedWebhook {
  state: WebhookState;
  destination: Destination;
  now: Moment;
  /** Whether a job is ready to send. If not, only what is due next is looked up. */
  wantsClaim: boolean;
  /** The earliest due time that this transaction or an ended lease may have left behind. */
  dueFrom: number;
}

export interface ClaimResult extends Pick<ClaimPlan, 'nextDueAt' | 'waitsForCapacity'> {
  claim?: Claim;
}

/** Claims what webhooks may send now, within their limits and this worker's memory. */
@Injectable()
export class Claimer {
  readonly worker = randomBytes(9).toString('base64url');

  constructor(
    private readonly repository: ClaimRepository,
    private readonly ordering: OrderingRepository,
    private readonly events: EventCache,
    private readonly capacity: Capacity,
    private readonly settings: Settings,
  ) {}

  /** Adds each claim to its webhook's flow, and the memory that it takes to `reserved`. */
  async claim(tx: Transaction, webhooks: LockedWebhook[], now: Date, reserved: Need[]) {
    const candidates = await this.candidatesOf(tx, webhooks, now);
    const plans = webhooks.map((webhook) => ({
      webhook,
      ...this.plan(webhook, candidates.get(webhook.state.id) ?? [], reserved),
    }));
    await this.setAside(
      tx,
      plans.flatMap(({ outOfOrder }) => outOfOrder),
      now,
    );

    const eventIds = plans.flatMap(({ claimed }) => claimed.map(({ eventId }) => eventId));
    const events = await this.events.load(tx, new Set(eventIds));
    const results = new Map<string, ClaimResult>();
    for (const { webhook, claimed, nextDueAt, waitsForCapacity } of plans) {
      const claim = claimed.length > 0 ? this.lease(webhook, claimed, events) : undefined;
      results.set(webhook.state.id, { claim, nextDueAt, waitsForCapacity });
    }
    await this.repository.lease(
      tx,
      [...results.values()].flatMap(({ claim }) => claim?.deliveries ?? []),
    );
    return results;
  }

  /** A lease of this worker's that runs from now. */
  leaseFor(slots: number, dueFrom: number, now: Moment): Lease {
    const until = Math.round(now.databaseMs) + this.settings.leaseMs;
    return { worker: this.worker, slots, dueFrom, until };
  }

  private async candidatesOf(tx: Transaction, webhooks: LockedWebhook[], now: Date) {
    const probing = webhooks.filter((one) => isDown(one.state.flow.outage) && takeOf(one) > 0);
    const earliest = await this.repository.earliest(tx, webhooks.map(queryOf));
    const latest = await this.repository.latest(tx, probing.map(queryOf), now);

    const known = new Set(latest.length > 0 ? earliest.map(({ id }) => id) : []);
    const byWebhook = new Map<string, Candidate[]>();
    for (const one of [...earliest, ...latest.filter(({ id }) => !known.has(id))]) {
      if (!byWebhook.get(one.webhookId)?.push(one)) byWebhook.set(one.webhookId, [one]);
    }
    return byWebhook;
  }

  private plan(webhook: LockedWebhook, candidates: Candidate[], reserved: Need[]): ClaimPlan {
    const { state, destination, now } = webhook;
    const { slots } = allowance(state.flow, destination.limits, now);
    const isIdle = leasesOf(state.flow).length === 0;
    const failed = state.health.failedAttempts > 0;
    const succeeded = state.flow.paceMs !== undefined;
    return planClaim(candidates, {
      take: takeOf(webhook),
      nowMs: now.ourMs,
      isProbe: isDown(state.flow.outage),
      reserve: (delivery, nth) => {
        const need: Need = {
          owner: destination.webhook,
          bytes: costOf(delivery, nth < slots),
          priority: priorityOf({ isFirst: isIdle && nth === 0, failed, succeeded }),
        };
        const fits = this.capacity.reserve(need);
        if (fits) reserved.push(need);
        else this.capacity.waitFor(state.id, need);
        return fits;
      },
    });
  }

  private lease(
    { state, destination, now }: LockedWebhook,
    claimed: Candidate[],
    events: Awaited<ReturnType<EventCache['load']>>,
  ): Claim {
    const lease = randomInt(2 ** 47);
    const slots = Math.min(allowance(state.flow, destination.limits, now).slots, claimed.length);
    const dueFrom = Math.min(...claimed.map(({ dueAt }) => dueAt));
    state.flow = afterClaim(state.flow, destination.limits, claimed.length, now);
    state.flow = withLease(state.flow, lease, this.leaseFor(slots, dueFrom, now));
    const deliveries = claimed.map((one) => ({ lease, event: events.get(one.eventId), ...one }));
    return { lease, slots, deliveries, destination, workspace: state.workspace };
  }

  private async setAside(tx: Transaction, outOfOrder: Candidate[], now: Date): Promise<void> {
    await this.ordering.block(
      tx,
      outOfOrder.filter(({ waitsFor }) => waitsFor === 'delivery'),
    );
    const unrouted = outOfOrder.flatMap(({ id, waitsFor }) => (waitsFor === 'routing' ? id : []));
    await this.ordering.postpone(tx, unrouted, new Date(now.getTime() + ROUTING_WAIT_MS));
  }
}

function takeOf({ state, destination, now, wantsClaim }: LockedWebhook): number {
  return wantsClaim && !state.paused ? allowance(state.flow, destination.limits, now).take : 0;
}

function queryOf(webhook: LockedWebhook): CandidateQuery {
  return {
    webhookId: webhook.state.id,
    held: Object.keys(webhook.state.flow.leases ?? {}).map(Number),
    dueFrom: new Date(webhook.dueFrom),
    limit: takeOf(webhook) + 1,
  };
}
