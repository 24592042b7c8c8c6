import { setTimeout as sleep } from 'node:timers/promises';
import { seeded } from './random.js';
import { PATIENCE_MS } from './until.js';

const EVENT_BYTES = 900;
const RETRY_PAUSE_MS = 100;
const TRICKLE_MS_PER_EVENT = 500;
const KEYS_A_CALLER = 8;

/** Each kind has callers of its own, so that one that is retrying holds up no other kind. */
const CALLERS = [
  ...Array(8).fill({ batch: 1 }),
  ...Array(4).fill({ batch: 40 }),
  ...Array(3).fill({ batch: 1, keyed: true }),
  ...Array(3).fill({ batch: 40, keyed: true }),
  { batch: 1, keyed: true, ordered: true },
  { batch: 3, keyed: true, ordered: true },
  { batch: 1, invalid: true },
  { batch: 10, invalid: true },
];

/** Each still matches a webhook, so it would arrive if it were let in. */
const DEFECTS = [{ type: 'plain.not a name' }, { orderingKey: 'k'.repeat(256) }, { colour: 'red' }];

/** Steady, mixed load on whichever api processes are in rotation. */
export class Traffic {
  running = true;
  /** Past so many events the load is a trickle, so that a long wait does not pile up work. */
  budget = Infinity;

  constructor(topology, client, { seed, eventsPerSecond }) {
    this.topology = topology;
    this.client = client;
    this.msPerEvent = (1000 * CALLERS.length) / eventsPerSecond;
    const { round } = client.ledger;
    this.callers = CALLERS.map((kind, index) =>
      this.call(kind, `${round}-${index}`, seeded(seed, round, index)),
    );
  }

  async stop() {
    this.running = false;
    await Promise.all(this.callers);
  }

  async call({ batch, keyed, ordered, invalid }, name, random) {
    for (let sent = 0; this.running; sent++) {
      const count = batch === 1 ? 1 : 2 + random(batch - 1);
      const publication = this.client.ledger.open(count, {
        invalid,
        idempotencyKey: keyed && `${name}-${sent}`,
        orderingKey: ordered && `${name}-${random(KEYS_A_CALLER)}`,
      });
      const events = this.client.eventsOf(publication, EVENT_BYTES);
      if (invalid) Object.assign(events[random(count)], DEFECTS[random(DEFECTS.length)]);
      const body = JSON.stringify(count > 1 ? { events } : events[0]);
      const pace = sleep((count * this.msPerEvent * (50 + random(100))) / 100);
      await this.publish(publication, body, random(1000));
      await pace;
      await this.holdBack(performance.now() + count * TRICKLE_MS_PER_EVENT);
    }
  }

  async holdBack(latest) {
    const isOverBudget = () => this.running && this.client.ledger.events > this.budget;
    while (isOverBudget() && performance.now() < latest) await sleep(20);
  }

  /** With a key, it tries until it is acknowledged, and now and then once more after that. */
  async publish(publication, body, draw) {
    const { client, topology } = this;
    const send = () => {
      const { origin } = topology.apis[draw++ % topology.apis.length];
      return client.send(origin, publication, body);
    };
    const deadline = performance.now() + PATIENCE_MS;
    let answer = await send();
    while (publication.idempotencyKey && answer.status !== 202 && performance.now() < deadline) {
      await sleep(RETRY_PAUSE_MS);
      answer = await send();
    }
    client.ledger.close(publication, answer);
    if (publication.idempotencyKey && draw % 10 === 0) await send();
  }
}
