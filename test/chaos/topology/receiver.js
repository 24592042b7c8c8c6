import { fork } from 'node:child_process';
import { once } from 'node:events';
import { PATIENCE_MS, until } from '../until.js';

/** Drives the receiver's process, which ends when this one does. */
export class Receiver {
  /** By round. */
  arrivals = new Map();

  async start() {
    this.child = fork(new URL('receiver-process.js', import.meta.url), { execArgv: [] });
    this.url = `http://127.0.0.1:${(await this.message()).port}/`;
  }

  stop() {
    this.child?.kill('SIGKILL');
  }

  /** A list that grows with each `collect`. */
  arrivalsOf(round) {
    if (!this.arrivals.has(round)) this.arrivals.set(round, []);
    return this.arrivals.get(round);
  }

  async collect(order = {}) {
    this.child.send(order);
    const { arrivals, held } = await this.message();
    for (const arrival of arrivals) this.arrivalsOf(arrival.round).push(arrival);
    return held;
  }

  /** Runs `strike` while deliveries are certain to be in flight, by holding back their answers. */
  async midDelivery(strike) {
    await until('a delivery to be in flight', () => this.collect({ hold: true }));
    try {
      return await strike();
    } finally {
      await this.collect({ hold: false });
    }
  }

  async message() {
    return (await once(this.child, 'message', { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  }
}
