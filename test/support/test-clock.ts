import { Clock } from '../../src/platform/runtime/clock.js';

/** Runs like the real clock, and can be pushed ahead or stopped. */
export class TestClock extends Clock {
  private aheadMs = 0;
  private stoppedAt = undefined;

  now() {
    return new Date((this.stoppedAt ?? Date.now()) + this.aheadMs);
  }

  advance(milliseconds) {
    this.aheadMs += milliseconds;
  }

  advanceTo(time) {
    this.advance(Math.max(0, new Date(time).getTime() - this.now().getTime()));
  }

  /** Back to the real time, which the signature libraries check timestamps against. */
  rewind() {
    this.aheadMs = 0;
  }

  /** From now on, time moves only through `advance`. */
  stop() {
    this.stoppedAt ??= Date.now();
  }

  resume() {
    this.stoppedAt = undefined;
  }
}
