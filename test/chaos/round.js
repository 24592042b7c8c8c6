import { setTimeout as sleep } from 'node:timers/promises';
import { audit, RULES } from './audit.js';
import { Client } from './client.js';
import { Ledger } from './ledger.js';
import { seeded } from './random.js';
import { Traffic } from './traffic.js';
import { until } from './until.js';

/** One fault under load, from before it strikes until everything has been delivered. */
export class Round {
  /** What the fault's own checks found, and what they measured. */
  failures = [];
  notes = [];

  constructor(fault, topology, form) {
    Object.assign(this, { fault, topology, form });
    this.ledger = new Ledger(fault.id, topology.receiver.arrivalsOf(fault.id));
    this.client = new Client(topology.token, this.ledger);
  }

  async run() {
    const { fault, topology, form } = this;
    const traffic = fault.ownLoad ? undefined : new Traffic(topology, this.client, form);
    this.traffic = traffic;
    if (traffic) await this.progress();
    await sleep(seeded(form.seed, fault.id)(250));
    await fault.inject(this);

    const healedAt = performance.now();
    await this.delivered();
    this.caughtUpMs = performance.now() - healedAt;
    if (traffic) await this.progress();
    await traffic?.stop();
    await this.client.agent.close();

    await until('no delivery to be pending', async () => !(await topology.deliveries('pending')));
    await topology.receiver.collect();
    await fault.afterwards?.(this);
    this.expect(!(await topology.deliveries('failed')), 'the log shows failed deliveries');
    for (const { logFile } of topology.crashed) this.failures.push(`a process died: ${logFile}`);
  }

  expect(holds, otherwise) {
    if (!holds) this.failures.push(otherwise);
  }

  /** Brings the load to its full rate, until a good number of further events is acknowledged. */
  async progress() {
    const { ledger, traffic, form } = this;
    const target = ledger.acknowledged + form.eventsEachSide;
    traffic.budget = Infinity;
    await until('events to be acknowledged', () => ledger.acknowledged >= target);
    traffic.budget = ledger.events + 2 * form.eventsEachSide;
  }

  /** Waits until all that has been acknowledged so far has arrived. */
  async delivered() {
    const { publications, arrivals } = this.ledger;
    const acknowledged = publications.filter(({ outcome }) => outcome === 'acknowledged');
    const awaited = new Set(acknowledged.flatMap(({ numbers }) => numbers));
    let seen = 0;
    await until('acknowledged events to arrive', async () => {
      await this.topology.receiver.collect();
      while (seen < arrivals.length) awaited.delete(arrivals[seen++].number);
      return awaited.size === 0;
    });
  }

  verdict() {
    const figures = audit(this.ledger);
    const violations = Object.entries(figures.broken).flatMap(([rule, count]) =>
      count > 0 ? `${count} ${RULES[rule]}` : [],
    );
    if (figures.repeats > 0 && !this.fault.mayRepeat) {
      violations.push(`${figures.repeats} deliveries were repeated`);
    }
    return { ...figures, violations: [...this.failures, ...violations] };
  }
}
