import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../bench/measure.js';
import { until } from '../until.js';

/** Twice what it takes to notice a silent database. */
const SLOWEST_REFUSAL_MS = 10_000;
const USUAL_REFUSAL_MS = 1000;
/** Several for each caller, whose first ones wait until the silence is noticed. */
const LEAST_REQUESTS = 150;

function outage(id, title, strike, heal) {
  return {
    id,
    title,
    mayRepeat: true,
    async inject(round) {
      const { postgres, receiver, apis } = round.topology;
      const isReady = async (api) => (await health(api, 'ready')) === 200;
      await receiver.midDelivery(() => strike(postgres));
      await expectPromptRefusals(round);
      await heal(postgres);
      for (const api of apis) await until('the api to be ready', () => isReady(api));
    },
  };
}

async function expectPromptRefusals(round) {
  const { client, ledger, topology, form } = round;
  const downAt = performance.now();
  await client.answered();
  await sleep(form.outageMs);
  const sentWhileDown = () => ledger.exchanges.filter((one) => one.sentAt > downAt && !one.invalid);
  await until('requests during the outage', () => sentWhileDown().length >= LEAST_REQUESTS);
  for (const api of topology.apis) {
    round.expect((await health(api, 'ready')) === 503, '/health/ready did not answer 503');
    round.expect((await health(api, 'live')) === 200, '/health/live did not answer 200');
  }
  await client.answered();

  const others = sentWhileDown().filter(({ status }) => status !== 503);
  round.expect(others.length === 0, `${others.length} requests got no 503 during the outage`);
  const waits = ledger.exchanges.flatMap(({ sentAt, endedAt }) =>
    endedAt > downAt ? endedAt - Math.max(sentAt, downAt) : [],
  );
  const [usual, slowest] = [median(waits), Math.max(...waits)].map(Math.round);
  const timing = `503 in ${usual} ms (median), ${slowest} ms at most`;
  round.notes.push(timing);
  round.expect(usual < USUAL_REFUSAL_MS && slowest < SLOWEST_REFUSAL_MS, `not prompt: ${timing}`);
}

function health({ origin }, kind) {
  const signal = AbortSignal.timeout(SLOWEST_REFUSAL_MS);
  return fetch(`${origin}/health/${kind}`, { signal }).then(
    ({ status }) => status,
    () => undefined,
  );
}

const start = (postgres) => postgres.start();

export const postgresRestarted = outage(
  'postgres-restarted',
  'PostgreSQL stopped and started',
  (postgres) => postgres.stop(),
  start,
);

export const postgresKilled = outage(
  'postgres-killed',
  '`kill -9` of all of PostgreSQL',
  (postgres) => postgres.kill(),
  start,
);

export const postgresFrozen = outage(
  'postgres-frozen',
  'PostgreSQL frozen',
  (postgres) => postgres.freeze(),
  (postgres) => postgres.thaw(),
);
