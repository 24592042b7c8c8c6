import {
  type Flow,
  type FlowLimits,
  freeSlots,
  leasesOf,
  type Moment,
  onOurClock,
  openAt,
} from './flow.js';

/** Conversions between the two clocks differ a little each time. */
const SAME_TIME_MS = 10;

export interface Outlook {
  /** When the first delivery that nobody has claimed is due, if there is one. */
  nextDueAt: number | undefined;
  paused: boolean;
  /** This worker has no memory to spare for the webhook, and will queue a job when it has. */
  waitsForCapacity: boolean;
  worker: string;
  leaseMs: number;
}

export interface NextJob {
  /** When to queue a job for, unless one is not needed or is queued already. */
  jobAt?: number;
  /** What the sweep goes by if that job is lost. Absent when nothing is pending. */
  wakeup?: { dueFrom: Date; wakeAt: Date | null };
}

/** When a webhook next needs a worker. */
export function nextJob(flow: Flow, limits: FlowLimits, outlook: Outlook, now: Moment): NextJob {
  const { nextDueAt, paused, waitsForCapacity, worker, leaseMs } = outlook;
  const leases = leasesOf(flow);
  const dueFrom = Math.min(nextDueAt ?? Infinity, ...leases.map((lease) => lease.dueFrom));
  if (dueFrom === Infinity) return {};
  if (paused) return { wakeup: { dueFrom: new Date(dueFrom), wakeAt: null } };

  // With every slot taken, whoever frees one queues the job.
  const canSend = nextDueAt !== undefined && freeSlots(flow, limits) > 0;
  const sendAt = canSend ? Math.max(nextDueAt, openAt(flow, limits, now), now.ourMs) : Infinity;
  const expiryOf = ({ until }: { until: number }) => onOurClock(until, now);
  const takeOverAt = Math.min(...leases.filter((lease) => lease.worker !== worker).map(expiryOf));

  const jobAt = Math.ceil(Math.min(waitsForCapacity ? Infinity : sendAt, takeOverAt));
  const wakeAt = Math.min(waitsForCapacity ? now.ourMs + leaseMs : sendAt, ...leases.map(expiryOf));
  const isQueued =
    jobAt > now.ourMs && (flow.jobAt ?? 0) > now.ourMs && (flow.jobAt ?? 0) <= jobAt + SAME_TIME_MS;
  return {
    jobAt: jobAt === Infinity || isQueued ? undefined : jobAt,
    wakeup: { dueFrom: new Date(dueFrom), wakeAt: new Date(Math.ceil(wakeAt)) },
  };
}
