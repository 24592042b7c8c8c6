import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { cleanUp, hookwright, urlOf } from '../../cli/processes.js';
import { eventually } from '../../support/eventually.js';
import { FEWER_SWEEPS, useHub } from '../../support/hub.js';
import { describeWith } from '../../support/programs.js';
import { startReceiver } from '../../support/receiver.js';
import { startRedis } from '../../support/redis.js';
import { numbered, setUp } from './set-up.js';

describe('three worker processes without Redis', () => acrossWorkers(() => ({})));

describeWith('redis-server', 'three worker processes on Bull', () => {
  let redis;
  beforeAll(async () => {
    redis = await startRedis();
  });
  acrossWorkers(() => ({ REDIS_URL: redis.url, ...FEWER_SWEEPS }));
  afterAll(() => redis.stop());
});

function acrossWorkers(queueSettings) {
  const hub = useHub(() => ({ env: queueSettings(), works: false }));
  let workerUrls, workers;
  beforeAll(async () => {
    const env = { ...hub.env, HOOKWRIGHT_WORKER_PORT: '0', HOOKWRIGHT_LOG_LEVEL: 'error' };
    workers = [1, 2, 3].map(() => hookwright(['worker'], { ...env, HOOKWRIGHT_LEASE_MS: '4000' }));
    workerUrls = await Promise.all(workers.map((worker) => urlOf(worker)));
  }, 120_000);
  afterAll(cleanUp);

  it('keep 5,000 events on 50 keys in order, though a third of requests fail and a key is stuck', async () => {
    const accepted = Array.from({ length: 50 }, () => []);
    let stuck = true;
    let requests = 0;
    const answer = ({ json: { data } }) => {
      if (data.n === -1 ? stuck : ++requests % 3 === 0) return 500;
      accepted[Math.max(data.n, 0) % 50].push(data.n);
      return 200;
    };
    const retrySchedule = [...Array(20).fill(0), 3600];
    const { ws, path, deliveries } = await setUp(hub, { ordered: true, retrySchedule }, answer);
    await ws.publish('order.placed', { n: -1 }, { orderingKey: 'key-0' });
    for (let first = 0; first < 5000; first += 500) {
      await ws.create(
        '/events/batch',
        numbered(500, first, (n) => ({ orderingKey: `key-${n % 50}` })),
      );
    }
    const expected = accepted.map((_, key) => Array.from({ length: 100 }, (_, n) => key + 50 * n));

    await eventually(() => expect(accepted.flat().length).toBe(4900), 150_000);
    expect(accepted).toEqual([[], ...expected.slice(1)]);
    const waiting = await eventually(async () => {
      const pending = await deliveries('?status=pending&limit=1000&attempts=false');
      expect(pending).toHaveLength(101);
      return pending;
    });
    expect(waiting.map(({ attemptCount }) => attemptCount)).toEqual([...Array(100).fill(0), 21]);

    stuck = false;
    await ws.create(`${path}/redeliver`, { deliveryId: waiting.at(-1).id });
    await ws.settled(60_000);
    expect(accepted[0]).toEqual([-1, ...expected[0]]);
    const scrapes = await Promise.all(workerUrls.map((url) => ws.get(`${url}/metrics`)));
    const senders = scrapes.filter(({ text }) =>
      text.includes('hookwright_delivery_attempts_total{'),
    );
    expect(senders.length).toBeGreaterThan(1);
  }, 240_000);

  it('hold a rate limit together, while another webhook runs freely', async () => {
    const { ws, receiver, deliveries } = await setUp(hub, { rateLimit: 20, retrySchedule: [] });
    const free = await startReceiver();
    await ws.webhook(free);
    const start = performance.now();
    await Promise.all(Array.from({ length: 80 }, (_, n) => ws.publish('order.placed', { n })));
    await ws.settled();

    // A busy machine can only make a request later, so the earliest that each may come is exact.
    const early = receiver.requests.filter(({ at }, n) => at - start < n * 50 - 25);
    expect([receiver.requests.length, early.length]).toEqual([80, 0]);
    expect(free.requests[79].at).toBeLessThan(receiver.requests[79].at);
    expect(
      (await deliveries('?limit=80')).filter(({ attemptCount }) => attemptCount !== 1),
    ).toEqual([]);
  });

  it('hold maxConcurrency together, while another webhook runs freely', async () => {
    const held = [];
    let most = 0;
    const hold = () => new Promise((release) => (most = Math.max(most, held.push(release))));
    const { ws, receiver } = await setUp(hub, { maxConcurrency: 4, timeoutMs: 30_000 }, hold);
    const free = await startReceiver();
    await ws.webhook(free);
    await Promise.all(Array.from({ length: 40 }, (_, n) => ws.publish('order.placed', { n })));
    await free.received(40);

    for (let answered = 0; answered < 40; answered++) {
      await receiver.received(Math.min(answered + 4, 40));
      held.shift()(200);
    }
    await ws.settled();
    expect([most, receiver.requests.length]).toEqual([4, 40]);
  });

  it('finish a large fan-out in order, though two are killed while they route it', async () => {
    const { ws, receiver } = await setUp(hub, { ordered: true });
    const fields = { events: ['order.*'], format: 'standard' };
    await ws.webhook({ url: `${receiver.url}/late` }, { ...fields, ordered: true });
    for (let n = 0; n < 38; n++) await ws.webhook(receiver, { ...fields, paused: true });
    const onKeys = (length, first) =>
      numbered(length, first, (n) => ({ orderingKey: `k${n % 20}` }));
    const count = async (table) =>
      (await hub.db.query(`SELECT FROM ${table} WHERE workspace_id = $1`, [ws.id])).length;

    // Holding the last events back has later ones, which their commit routes, overtake them.
    await hub.db.transaction(async (tx) => {
      await ws.create('/events/batch', onKeys(200, 0));
      await tx.query('SELECT FROM unrouted_events WHERE position > 150 FOR UPDATE');
      await ws.create('/events/batch', onKeys(20, 200));
      await ws.webhook({ url: `${receiver.url}/new` }, fields);
      await Promise.all(workers.slice(1).map((worker) => worker.signal('SIGKILL')));
    });

    const firstArrivals = (path) => [
      ...new Set(
        receiver.requests.filter((one) => one.path === path).map(({ json }) => json.data.n),
      ),
    ];
    await eventually(() => expect(firstArrivals('/hook').length).toBe(220), 60_000);
    await eventually(() => expect(firstArrivals('/hook/late').length).toBe(220), 60_000);
    for (const arrivals of ['/hook', '/hook/late'].map(firstArrivals)) {
      const early = arrivals.filter((n, index) => n >= 20 && arrivals.indexOf(n - 20) > index);
      expect(early).toEqual([]);
    }
    await eventually(async () => expect(await count('unrouted_events')).toBe(0));
    expect([await count('webhook_deliveries'), firstArrivals('/hook/new')]).toEqual([8800, []]);
  }, 120_000);
}
