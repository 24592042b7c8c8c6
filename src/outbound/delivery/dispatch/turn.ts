import { randomInt } from 'node:crypto';
import type { Destination } from '../../webhooks/destination.js';
import {
  allowance,
  type Flow,
  isDown,
  isResting,
  type Moment,
  nextSend,
  othersShares,
  probePauseMs,
  sendAt,
} from '../flow.js';
import type { WebhookState } from '../webhook-state.repository.js';
import type { ClaimRequest, Found } from './claim.repository.js';
import type { Sent } from './job.js';
import type { Grant, Report } from './lane.js';

export interface Worker {
  id: string;
  leaseMs: number;
}

/** The decisions of one check-in about one webhook. It touches nothing but the state it is given. */
export class Turn {
  private readonly now: Moment;
  private readonly flow: Flow;
  /** Whether the worker's earlier claims were still its own when it came back. */
  private readonly keptShare: boolean;
  private readonly lease = randomInt(2 ** 47);
  private succeeded = 0;

  constructor(
    readonly state: WebhookState,
    readonly destination: Destination,
    readonly report: Report,
    private readonly worker: Worker,
    now: Date,
  ) {
    this.now = { databaseMs: state.databaseMs, ourMs: now.getTime() };
    this.keptShare = (state.flow.shares?.[worker.id]?.until ?? 0) > state.databaseMs;
    const claimedUpTo = Math.min(
      state.flow.claimedUpTo ?? 0,
      report.due?.from ?? Infinity,
      this.now.ourMs,
    );
    this.flow = {
      ...state.flow,
      claimedUpTo,
      shares: othersShares(state.flow, worker.id, this.now),
    };
    state.flow = this.flow;
  }

  /** Learns the receiver's pace from attempts that the webhook's health already reflects. */
  noteAttempts(sent: Sent[]): void {
    const { health } = this.state;
    this.succeeded = sent.filter(({ next }) => next.kind === 'succeeded').length;
    const rests = sent.flatMap(({ restUntil }) => restUntil ?? []);
    if (sent.length > 0 && isDown(health)) rests.push(this.now.ourMs + probePauseMs(health));
    if (rests.length > 0) this.flow.restUntil = Math.max(this.flow.restUntil ?? 0, ...rests);
    for (const { next } of sent) {
      if (next.kind === 'retry') this.lookBackTo(next.at.getTime());
    }
  }

  claimRequest(): ClaimRequest | undefined {
    const { take } = this.allowance();
    if (take === 0) return undefined;
    const others = Object.values(this.flow.shares ?? {}).flatMap(({ leases }) => leases);
    return {
      webhookId: this.state.id,
      lease: this.lease,
      held: [...others, ...this.ownLeases()],
      dueFrom: new Date(this.flow.claimedUpTo ?? 0),
      // The process that made a delivery may have a clock a little ahead of ours.
      dueUntil: new Date(Math.max(this.now.ourMs, this.report.due?.until ?? 0)),
      take,
      bytes: this.report.roomBytes,
    };
  }

  /** Writes the worker's new share into the flow, and says what its lane may do. */
  conclude(found: Found[]): Grant {
    const { flow, state, report, now } = this;
    const allowed = this.allowance();
    const claimed = found.filter(({ outOfTurn }) => !outOfTurn);
    const holding = report.held.length + claimed.length;
    const slots = Math.min(allowed.slots, holding);

    if (holding > 0) {
      const leases = [...this.ownLeases(), ...(claimed.length > 0 ? [this.lease] : [])];
      const share = { slots, leases, until: now.databaseMs + this.worker.leaseMs };
      flow.shares = { ...flow.shares, [this.worker.id]: share };
    }
    if (found.length > 0)
      flow.claimedUpTo = Math.floor(Math.max(...found.map(({ dueAt }) => dueAt)));
    const { rateLimit } = this.destination.webhook;
    if (rateLimit && claimed.length > 0)
      flow.nextSend = nextSend(flow, rateLimit, claimed.length, now);

    const closed = !this.isOpen() || isResting(flow, now);
    return {
      route: { destination: this.destination, workspace: state.workspace },
      slots,
      claimed,
      closed,
      mayContinue: this.keptShare && !closed && slots > 0 && !rateLimit && !isDown(state.health),
      againInMs: found.length > claimed.length ? 0 : this.rateWaitMs(closed),
    };
  }

  private allowance() {
    const { maxConcurrency, rateLimit } = this.destination.webhook;
    const limits = { maxConcurrency, rateLimit, failedAttempts: this.state.health.failedAttempts };
    const demand = { held: this.report.held.length, succeeded: this.succeeded };
    const allowed = allowance(this.flow, limits, demand, this.now);
    return this.isOpen() && this.report.roomBytes > 0 ? allowed : { ...allowed, take: 0 };
  }

  private isOpen(): boolean {
    return this.state.health.enabled && !this.state.paused;
  }

  private ownLeases(): number[] {
    return [...new Set(this.report.held.map(({ lease }) => lease))];
  }

  private lookBackTo(dueAt: number): void {
    this.flow.claimedUpTo = Math.min(this.flow.claimedUpTo ?? 0, dueAt);
  }

  private rateWaitMs(closed: boolean): number | undefined {
    const waitMs = sendAt(this.flow, this.destination.webhook.rateLimit) - this.now.databaseMs;
    return !closed && waitMs > 0 ? waitMs : undefined;
  }
}
