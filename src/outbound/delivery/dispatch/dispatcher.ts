import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import {
  type BeforeApplicationShutdown,
  Injectable,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import type { StoredEvent } from '../../../events/event.js';
import { Settings } from '../../../platform/config/settings.js';
import { isDatabaseUnavailable } from '../../../platform/database/database-errors.js';
import { Log } from '../../../platform/runtime/log.js';
import { ProcessRole } from '../../../platform/runtime/process-role.js';
import type { Due } from '../queue/delivery-queue.js';
import { Statistics } from '../statistics/statistics.js';
import { Agenda } from './agenda.js';
import { CheckIn } from './check-in.js';
import { EventCache } from './event-cache.js';
import { type Grant, Lane } from './lane.js';
import { Sender } from './sender.js';

const MIB = 1024 * 1024;
/** What a job counts for besides its event: its request, its socket and its record. */
const JOB_BYTES = 16 * 1024;
const WORKER_BYTES = 96 * MIB;
const CLAIM_BYTES = 4 * MIB;
/** What a lane whose requests end well may claim even when hanging ones have filled the worker. */
const HEALTHY_CLAIM_BYTES = 64 * 1024;
const OUTAGE_PAUSE_MS = 250;
const SHUTDOWN_PATIENCE_MS = 5000;

/**
 * The worker. It keeps a lane for each webhook that has something to send, and checks in with the
 * database whenever a lane has results or may have work. Whatever happens during one check-in
 * forms the batch for the next.
 */
@Injectable()
export class Dispatcher implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly lanes = new Map<string, Lane>();
  private readonly agenda = new Agenda(() => void this.loop());
  private readonly alarms = new Map<string, NodeJS.Timeout>();
  private phase: 'idle' | 'working' | 'draining' | 'stopped' = 'idle';
  private looping = false;
  private inOutage = false;
  private heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly checkIn: CheckIn,
    private readonly sender: Sender,
    private readonly events: EventCache,
    private readonly statistics: Statistics,
    private readonly settings: Settings,
    private readonly role: ProcessRole,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    if (!this.role.works) return;
    this.phase = 'working';
    this.heartbeat = setInterval(() => this.renewLeases(), this.settings.leaseMs / 6);
  }

  /** Unless it `insists`, a lane that is full or closed only makes a note for later. */
  wake(due: Due[], { insists = false } = {}): void {
    if (this.phase !== 'working') return;
    for (const { webhookId, dueAt, changed } of due) {
      const lane = this.laneOf(webhookId);
      lane.noteDue(dueAt);
      if (insists || changed || lane.hasRoom) this.agenda.add(lane);
    }
  }

  /** Finishes and records the requests in flight, so that a graceful stop repeats nothing. */
  async beforeApplicationShutdown(): Promise<void> {
    this.phase = 'draining';
    for (const alarm of this.alarms.values()) clearTimeout(alarm);
    for (const lane of this.lanes.values()) {
      lane.dropWaiting();
      this.agenda.add(lane);
    }
    while ([...this.lanes.values()].some((lane) => lane.isSending)) await sleep(10);
    const deadline = performance.now() + SHUTDOWN_PATIENCE_MS;
    while ((this.looping || !this.agenda.isEmpty) && performance.now() < deadline) await sleep(10);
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
        (done) => this.agenda.add(done),
      );
    this.lanes.set(webhookId, lane);
    return lane;
  }

  private async loop(): Promise<void> {
    if (this.looping) return;
    this.looping = true;
    await nextTurn();
    while (this.phase !== 'stopped') {
      const lanes = this.agenda.take();
      if (lanes.length === 0) break;
      await this.serve(lanes);
    }
    this.looping = false;
  }

  private async serve(lanes: Lane[]): Promise<void> {
    const leaseEnds = performance.now() + this.settings.leaseMs;
    const roomBytes = this.roomFor(lanes.length);
    const reports = new Map(
      lanes.map((lane) => [
        lane,
        lane.report(this.phase === 'working' ? Math.max(roomBytes, leastRoomOf(lane)) : 0),
      ]),
    );
    try {
      const { grants, locked } = await this.checkIn.run([...reports.values()]);
      const claimed = [...grants.values()].flatMap((grant) => grant.claimed);
      const events = await this.events.load(new Set(claimed.map(({ eventId }) => eventId)));
      for (const [lane, report] of reports) {
        if (locked.has(lane.webhookId)) {
          lane.restore(report);
          this.agenda.putOff(lane, 'locked');
        } else {
          this.agenda.noteSuccess(lane);
          this.carryOut(lane, grants.get(lane.webhookId), events, leaseEnds);
        }
      }
      if (this.inOutage) this.log.info('deliveries are flowing again');
      this.inOutage = false;
    } catch (err) {
      for (const [lane, report] of reports) lane.restore(report);
      await this.recover(lanes, err);
    }
  }

  private async recover(lanes: Lane[], err: unknown): Promise<void> {
    if (isDatabaseUnavailable(err)) {
      if (!this.inOutage) this.log.warn({ err }, 'deliveries wait for the database');
      this.inOutage = true;
      for (const lane of lanes) this.agenda.add(lane);
      return sleep(OUTAGE_PAUSE_MS);
    }
    for (const lane of lanes) {
      const hasFailedAlone = this.agenda.putOff(lane, 'failed') === 2;
      if (hasFailedAlone) this.log.warn({ webhookId: lane.webhookId, err }, 'a webhook is held up');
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
      const jobs = grant.claimed.map((one) => ({ event: events.get(one.eventId), ...one }));
      lane.accept(grant, jobs, leaseEnds);
      if (grant.againInMs !== undefined) this.setAlarm(lane.webhookId, grant.againInMs);
    } else if (grant.claimed.length > 0) {
      // Shutdown began during this claim. One more check-in hands it back.
      this.agenda.add(lane);
    }
    // A lane that is closed stays while news keeps coming, since it is what turns the news away.
    const isOfUse = !lane.isEmpty || this.agenda.has(lane) || (grant?.closed && lane.hadNews);
    if (!isOfUse) this.lanes.delete(lane.webhookId);
  }

  private setAlarm(webhookId: string, inMs: number): void {
    clearTimeout(this.alarms.get(webhookId));
    const ring = () => {
      this.alarms.delete(webhookId);
      this.agenda.add(this.laneOf(webhookId));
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
      if (lane.leaseLeftMs() < (this.settings.leaseMs * 2) / 3) this.agenda.add(lane);
    }
  }
}

/** However full the worker is, an idle lane may take one delivery, for which one byte is room. */
function leastRoomOf(lane: Lane): number {
  if (lane.hasSuccesses && lane.heldBytes < HEALTHY_CLAIM_BYTES) return HEALTHY_CLAIM_BYTES;
  return lane.isSending ? 0 : 1;
}
