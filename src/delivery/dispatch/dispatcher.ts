import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import {
  type BeforeApplicationShutdown,
  Injectable,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { Settings } from '../../config/settings.js';
import type { StoredEvent } from '../../events/event.js';
import { Duties } from '../../runtime/duties.js';
import { Log } from '../../runtime/log.js';
import type { Due } from '../queue/delivery-queue.js';
import { Statistics } from '../statistics/statistics.js';
import { CheckIn } from './check-in.js';
import { EventCache } from './event-cache.js';
import { type Grant, Lane, type Report } from './lane.js';
import { Sender } from './sender.js';

const MIB = 1024 * 1024;
/** What a job counts for besides its event: its request, its socket and its record. */
const JOB_BYTES = 16 * 1024;
const WORKER_BYTES = 96 * MIB;
const CLAIM_BYTES = 4 * MIB;
const LANES_AT_ONCE = 100;
const PAUSE_AFTER_FAULT_MS = 250;
const SHUTDOWN_PATIENCE_MS = 5000;

/**
 * The worker. It keeps a lane for each webhook that has something to send, and checks in with the
 * database whenever a lane has results or may have work. Whatever happens during one check-in
 * forms the batch for the next.
 */
@Injectable()
export class Dispatcher implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly lanes = new Map<string, Lane>();
  /** The lanes that the next check-in is for, in the order they asked. */
  private readonly ready = new Set<Lane>();
  private readonly alarms = new Map<string, NodeJS.Timeout>();
  private phase: 'idle' | 'working' | 'draining' | 'stopped' = 'idle';
  private looping = false;
  private failing = false;
  private heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly checkIn: CheckIn,
    private readonly sender: Sender,
    private readonly events: EventCache,
    private readonly statistics: Statistics,
    private readonly settings: Settings,
    private readonly duties: Duties,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    if (!this.duties.works) return;
    this.phase = 'working';
    this.heartbeat = setInterval(() => this.renewLeases(), this.settings.leaseMs / 6);
  }

  /** Unless it `insists`, a lane that is full or closed only makes a note for later. */
  wake(due: Due[], { insists = false } = {}): void {
    if (this.phase !== 'working') return;
    for (const { webhookId, dueAt } of due) {
      const lane = this.laneOf(webhookId);
      lane.noteDue(dueAt);
      if (insists || dueAt === 0 || lane.hasRoom) this.schedule(lane);
    }
  }

  /** Finishes and records the requests in flight, so that a graceful stop repeats nothing. */
  async beforeApplicationShutdown(): Promise<void> {
    this.phase = 'draining';
    for (const alarm of this.alarms.values()) clearTimeout(alarm);
    for (const lane of this.lanes.values()) {
      lane.dropWaiting();
      this.schedule(lane);
    }
    while ([...this.lanes.values()].some((lane) => lane.isSending)) await sleep(10);
    const deadline = performance.now() + SHUTDOWN_PATIENCE_MS;
    while (this.looping && performance.now() < deadline) await sleep(10);
    this.phase = 'stopped';
    clearInterval(this.heartbeat);
    await this.statistics.flush();
  }

  private laneOf(webhookId: string): Lane {
    const lane =
      this.lanes.get(webhookId) ??
      new Lane(
        webhookId,
        (route, job) => this.sender.send(route, job),
        (done) => this.schedule(done),
      );
    this.lanes.set(webhookId, lane);
    return lane;
  }

  private schedule(lane: Lane): void {
    this.ready.add(lane);
    if (!this.looping) void this.loop();
  }

  private async loop(): Promise<void> {
    this.looping = true;
    await nextTurn();
    while (this.ready.size > 0 && this.phase !== 'stopped') {
      const lanes = [...this.ready].slice(0, LANES_AT_ONCE);
      for (const lane of lanes) this.ready.delete(lane);
      await this.serve(lanes);
    }
    this.looping = false;
  }

  private async serve(lanes: Lane[]): Promise<void> {
    const leaseEnds = performance.now() + this.settings.leaseMs;
    const roomBytes = this.roomFor(lanes.length);
    // However full the worker is, a lane that holds nothing may take one delivery.
    const reports = lanes.map((lane) =>
      lane.report(this.phase === 'working' ? Math.max(roomBytes, Number(!lane.isSending)) : 0),
    );
    try {
      const grants = await this.checkIn.run(reports);
      const claimed = [...grants.values()].flatMap((grant) => grant.claimed);
      const events = await this.events.load(new Set(claimed.map(({ eventId }) => eventId)));
      for (const lane of lanes) this.carryOut(lane, grants.get(lane.webhookId), events, leaseEnds);
      if (this.failing) this.log.info('deliveries are flowing again');
      this.failing = false;
    } catch (err) {
      if (!this.failing) this.log.warn({ err }, 'deliveries are held up, and will be tried again');
      this.failing = true;
      lanes.forEach((lane, index) => lane.restore(reports[index] as Report));
      for (const lane of lanes) this.ready.add(lane);
      await sleep(PAUSE_AFTER_FAULT_MS);
    }
  }

  private carryOut(
    lane: Lane,
    grant: Grant | undefined,
    events: Map<string, StoredEvent>,
    leaseEnds: number,
  ): void {
    if (!grant) {
      lane.dropWaiting();
    } else if (this.phase === 'working') {
      const jobs = grant.claimed.map((one) => ({ ...one, event: events.get(one.eventId) }));
      lane.accept(grant, jobs, leaseEnds);
      if (grant.againInMs !== undefined) this.setAlarm(lane.webhookId, grant.againInMs);
    } else if (grant.claimed.length > 0) {
      // Shutdown began during this claim. One more check-in hands it back.
      this.ready.add(lane);
    }
    // A lane that is closed stays while news keeps coming, since it is what turns the news away.
    const isOfUse = !lane.isEmpty || this.ready.has(lane) || (grant?.closed && lane.hadNews);
    if (!isOfUse) this.lanes.delete(lane.webhookId);
  }

  private setAlarm(webhookId: string, inMs: number): void {
    clearTimeout(this.alarms.get(webhookId));
    const ring = () => {
      this.alarms.delete(webhookId);
      this.schedule(this.laneOf(webhookId));
    };
    this.alarms.set(webhookId, setTimeout(ring, inMs));
  }

  /** How many bytes each of so many lanes may claim, which bounds the worker's memory. */
  private roomFor(laneCount: number): number {
    let free = WORKER_BYTES;
    for (const lane of this.lanes.values()) free -= lane.heldBytes + lane.heldCount * JOB_BYTES;
    return Math.max(0, Math.min(CLAIM_BYTES, Math.floor(free / laneCount)));
  }

  private renewLeases(): void {
    for (const lane of this.lanes.values()) {
      if (lane.leaseLeftMs() < (this.settings.leaseMs * 2) / 3) this.schedule(lane);
    }
  }
}
