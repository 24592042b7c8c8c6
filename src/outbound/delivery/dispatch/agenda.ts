import type { Lane } from './lane.js';

const LANES_AT_ONCE = 100;

/** Why a lane's check-in came to nothing, and the longest that it then waits to try again. */
const LONGEST_REST_MS = { locked: 100, failed: 2000 };
type Setback = keyof typeof LONGEST_REST_MS;

/** Which lanes check in next. One that has met trouble waits aside, and holds up no other. */
export class Agenda {
  /** In the order they asked. */
  private readonly ready = new Set<Lane>();
  private readonly resting = new Set<Lane>();
  private readonly setbacks = new WeakMap<Lane, { kind: Setback; count: number }>();

  constructor(private readonly onReady: () => void) {}

  get isEmpty(): boolean {
    return this.ready.size + this.resting.size === 0;
  }

  has(lane: Lane): boolean {
    return this.ready.has(lane) || this.resting.has(lane);
  }

  add(lane: Lane): void {
    if (this.resting.has(lane)) return;
    this.ready.add(lane);
    this.onReady();
  }

  /** The lanes of a check-in that failed each go alone, which shows whose fault it was. */
  take(): Lane[] {
    const lanes: Lane[] = [];
    for (const lane of this.ready) {
      const isSuspect = this.setbacks.get(lane)?.kind === 'failed';
      if (lanes.length === LANES_AT_ONCE || (isSuspect && lanes.length > 0)) break;
      this.ready.delete(lane);
      lanes.push(lane);
      if (isSuspect) break;
    }
    return lanes;
  }

  /** Gives how many setbacks of this kind the lane has had in a row. */
  putOff(lane: Lane, kind: Setback): number {
    const last = this.setbacks.get(lane);
    const count = last?.kind === kind ? last.count + 1 : 1;
    this.setbacks.set(lane, { kind, count });
    this.ready.delete(lane);
    this.resting.add(lane);
    const wake = () => this.resting.delete(lane) && this.add(lane);
    setTimeout(wake, Math.min(2 ** count, LONGEST_REST_MS[kind]));
    return count;
  }

  noteSuccess(lane: Lane): void {
    this.setbacks.delete(lane);
  }
}
