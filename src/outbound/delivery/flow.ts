/**
 * How a webhook's deliveries are shared out among workers, and how fast. Workers read and write
 * it with the webhook's row locked, which is what makes its limits hold across all of them.
 */
export interface Flow {
  /** By worker. */
  shares?: Record<string, Share>;
  /** Whatever fell due before this time has been claimed, so a claim need not look there. */
  claimedUpTo?: number;
  /** When the rate limit next lets a request go, on the database's clock, and what limit that was. */
  nextSend?: { at: number; rateLimit: number };
  /** Nothing is sent before this time: the receiver is down, or has answered 429. */
  restUntil?: number;
}

/** What one worker holds of a webhook. If it is not renewed in time, all of it is free again. */
export interface Share {
  /** How many requests the worker may have in flight. */
  slots: number;
  /** A delivery is claimed for as long as its lease is listed in a share. */
  leases: number[];
  /** On the database's clock. */
  until: number;
}

export interface FlowLimits {
  maxConcurrency: number;
  rateLimit: number | null;
  /** In a row. */
  failedAttempts: number;
}

/** Leases and rates go by the database's clock, which all workers share. Due times go by ours. */
export interface Moment {
  databaseMs: number;
  ourMs: number;
}

export interface Demand {
  /** Deliveries that the worker has claimed and not yet reported. */
  held: number;
  /** Successes in this report, which show how fast the receiver is. */
  succeeded: number;
}

export interface Allowance {
  slots: number;
  /** How many more deliveries to claim. */
  take: number;
}

/** More than ten deliveries that fail five times each, which is a fault and not yet an outage. */
const DOWN_AFTER_ATTEMPTS = 60;
const LONGEST_PROBE_PAUSE_MS = 10_000;
const MOST_READ_AHEAD = 128;
/** A rate is kept in steps of this length. */
const RATE_STEP_MS = 50;

/** A receiver that is down gets one delivery at a time, with pauses, until one succeeds. */
export function isDown({ failedAttempts }: Pick<FlowLimits, 'failedAttempts'>): boolean {
  return failedAttempts >= DOWN_AFTER_ATTEMPTS;
}

export function probePauseMs({ failedAttempts }: Pick<FlowLimits, 'failedAttempts'>): number {
  return Math.min(1000 * (1 + (failedAttempts - DOWN_AFTER_ATTEMPTS) / 8), LONGEST_PROBE_PAUSE_MS);
}

export function isResting(flow: Flow, { ourMs }: Moment): boolean {
  return (flow.restUntil ?? 0) > ourMs;
}

/** The other workers' shares that have not lapsed. */
export function othersShares(flow: Flow, worker: string, { databaseMs }: Moment) {
  const shares = Object.entries(flow.shares ?? {});
  return Object.fromEntries(
    shares.filter(([id, { until }]) => id !== worker && until > databaseMs),
  );
}

/** What a worker may claim, given a flow that holds only the others' shares. */
export function allowance(flow: Flow, limits: FlowLimits, demand: Demand, now: Moment): Allowance {
  const taken = Object.values(flow.shares ?? {}).reduce((sum, share) => sum + share.slots, 0);
  const slots = Math.max(0, (isDown(limits) ? 1 : limits.maxConcurrency) - taken);
  if (slots === 0 || isResting(flow, now)) return { slots, take: 0 };

  const { rateLimit } = limits;
  if (rateLimit !== null) {
    const isTime = sendAt(flow, rateLimit) <= now.databaseMs;
    const step = isTime ? Math.max(1, Math.floor((rateLimit * RATE_STEP_MS) / 1000)) : 0;
    return { slots, take: Math.max(0, Math.min(step, slots - demand.held)) };
  }
  // A fast receiver would idle between claims, so the worker holds more than it has slots for.
  const readAhead = Math.min(2 * demand.succeeded, MOST_READ_AHEAD);
  return { slots, take: Math.max(0, slots + readAhead - demand.held) };
}

/** Charges claimed deliveries to the rate limit. A late claim is made up for by half a step at most. */
export function nextSend(flow: Flow, rateLimit: number, claimed: number, now: Moment) {
  const from = Math.max(sendAt(flow, rateLimit), now.databaseMs - RATE_STEP_MS / 2);
  return { at: from + (claimed * 1000) / rateLimit, rateLimit };
}

/** A limit that has been changed owes nothing to the one before it. */
export function sendAt({ nextSend }: Flow, rateLimit: number | null): number {
  return nextSend?.rateLimit === rateLimit ? nextSend.at : 0;
}
