import type { Destination } from '../../webhooks/destination.js';
import type { Claimed, Job, Result } from './job.js';

/** What a lane tells the database when the worker checks in. */
export interface Report {
  webhookId: string;
  results: Result[];
  /** Claimed, and not among the results. */
  held: Claimed[];
  /** The earliest and the latest due times that the worker has been told of since last time. */
  due: { from: number; until: number } | undefined;
  /** How many more bytes of events the lane may take on. Zero means that it claims nothing. */
  roomBytes: number;
}

/** What it gets back. */
export interface Grant {
  route: Route;
  slots: number;
  claimed: Claimed[];
  /** Whether what it claimed earlier and has not started may still be sent. */
  mayContinue: boolean;
  /** When to check in again even if nothing happens. */
  againInMs?: number;
  /** The webhook can send nothing for now, so news of more deliveries can wait for a sweep. */
  closed: boolean;
}

export interface Route {
  destination: Destination;
  workspace: { id: string; name: string };
}

/** A webhook may have been paused or disabled since, so an older grant starts no more requests. */
const GRANT_MS = 250;

/** One webhook's deliveries inside this worker. No lane waits for another's receiver. */
export class Lane {
  /** The size of the events of the jobs that are waiting or in flight. */
  heldBytes = 0;
  /** Whether its last report told of due deliveries. */
  hadNews = false;
  private waiting: Job[] = [];
  private readonly inFlight = new Set<Job>();
  private results: Result[] = [];
  private due: Report['due'];
  private grant: Pick<Grant, 'route' | 'slots' | 'closed'> | undefined;
  /** When the lease runs out, on this process's monotonic clock. */
  private leaseEnds = 0;
  private grantEnds = 0;

  constructor(
    readonly webhookId: string,
    private readonly send: (route: Route, job: Job) => Promise<Result>,
    private readonly onResult: (lane: Lane) => void,
  ) {}

  get isEmpty(): boolean {
    return this.heldCount + this.results.length === 0;
  }

  get isSending(): boolean {
    return this.inFlight.size > 0;
  }

  get hasSuccesses(): boolean {
    return this.results.some(({ call }) => call?.verdict === 'accepted');
  }

  /** Whether checking in now could bring it more work. */
  get hasRoom(): boolean {
    if (!this.grant) return true;
    const { closed, route } = this.grant;
    return !closed && this.inFlight.size < route.destination.webhook.maxConcurrency;
  }

  get heldCount(): number {
    return this.inFlight.size + this.waiting.length;
  }

  leaseLeftMs(): number {
    return this.leaseEnds - performance.now();
  }

  noteDue(dueAt: number): void {
    const { from = dueAt, until = dueAt } = this.due ?? {};
    this.due = { from: Math.min(from, dueAt), until: Math.max(until, dueAt) };
  }

  report(roomBytes: number): Report {
    this.dropWaitingIfLapsed();
    const { webhookId, results, due } = this;
    this.results = [];
    this.due = undefined;
    this.hadNews = due !== undefined;
    return { webhookId, results, due, held: [...this.inFlight, ...this.waiting], roomBytes };
  }

  /** Takes back a report that the database did not get. */
  restore({ results, due }: Report): void {
    this.results = results.concat(this.results);
    if (due) this.noteDue(due.from);
  }

  accept(grant: Grant, jobs: Job[], leaseEnds: number): void {
    if (!grant.mayContinue) this.dropWaiting();
    this.grant = { route: grant.route, slots: grant.slots, closed: grant.closed };
    this.leaseEnds = leaseEnds;
    this.grantEnds = performance.now() + GRANT_MS;
    this.waiting.push(...jobs);
    this.heldBytes += bytesOf(jobs);
    this.fillSlots();
  }

  /** Gives up the jobs that have not started. They are free again once their lease is not listed. */
  dropWaiting(): void {
    if (this.waiting[0]) this.noteDue(this.waiting[0].dueAt);
    this.heldBytes -= bytesOf(this.waiting);
    this.waiting = [];
  }

  /** After a freeze or an outage, another worker may have claimed them. */
  private dropWaitingIfLapsed(): void {
    if (this.leaseLeftMs() <= 0) this.dropWaiting();
  }

  private fillSlots(): void {
    this.dropWaitingIfLapsed();
    if (performance.now() > this.grantEnds) return;
    while (this.grant && this.inFlight.size < this.grant.slots) {
      const job = this.waiting.shift();
      if (!job) return;
      this.inFlight.add(job);
      void this.send(this.grant.route, job).then((result) => this.finish(result));
    }
  }

  private finish(result: Result): void {
    this.inFlight.delete(result.job);
    this.heldBytes -= result.job.eventBytes;
    this.results.push(result);
    this.fillSlots();
    this.onResult(this);
  }
}

function bytesOf(jobs: Job[]): number {
  return jobs.reduce((sum, { eventBytes }) => sum + eventBytes, 0);
}
