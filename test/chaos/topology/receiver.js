import { fork } from 'node:child_process';
import { once } from 'node:events';
import { signedHeaders } from '../signing.js';
import { PATIENCE_MS, until } from '../until.js';

/** Drives the receiver's process, which ends when this one does. */
export class Receiver {
  /** By round. */
  arrivals = new Map();

  async start() {
    this.child = fork(new URL('receiver-process.js', import.meta.url), { execArgv: [] });
    this.child.on('message', ({ arrivals, answer }) => {
      for (const { round, ...arrival } of arrivals) this.arrivalsOf(round).push(arrival);
      if (answer) this.child.emit('answer', answer);
    });
    this.url = `http://127.0.0.1:${(await this.answer()).port}/`;
  }

  stop() {
    this.child?.kill('SIGKILL');
  }

  /** A list that grows by itself, a moment behind the receiver. `collect` brings it up to date. */
  arrivalsOf(round) {
    if (!this.arrivals.has(round)) this.arrivals.set(round, []);
    return this.arrivals.get(round);
  }

  async collect(order = {}) {
    this.child.send(order);
    return (await this.answer()).held;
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

  /** What the receiver makes of a request that is signed with another webhook's secret. */
  async wronglySignedArrival() {
    const body = JSON.stringify({ data: { round: 'forged', number: 0 } });
    const headers = signedHeaders('ordered', 'forged', body);
    await fetch(`${this.url}plain`, { method: 'POST', headers, body });
    await this.collect();
    return this.arrivalsOf('forged').pop();
  }

  async answer() {
    return (await once(this.child, 'answer', { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  }
}
