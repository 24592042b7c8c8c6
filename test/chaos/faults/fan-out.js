import { until } from '../until.js';

const ORDERED_EVERY = 10;
const CREATED_AT_ONCE = 10;
const MOST_TRIES = 5;

/** A worker that has locked a chunk's rows, and waits to save how far it got with them. */
const STALLED_CHUNKS = `SELECT FROM pg_locks held JOIN pg_locks wanted USING (pid, relation)
  WHERE relation = 'unrouted_events'::regclass AND held.mode = 'RowShareLock' AND NOT wanted.granted`;

export const fanOutInterrupted = {
  id: 'fan-out',
  title: '`kill -9` of both workers in a large fan-out',
  isSlow: true,
  mayRepeat: true,
  async inject(round) {
    const { topology, client, ledger, form } = round;
    const webhooks = await addWebhooks(topology.workspace, form.fanOut.webhooks);
    const traits = { type: 'wide.happened', orderingKey: 'wide', webhooks };
    const publish = (count) =>
      client.publish(ledger.open(count, { ...traits, key: `wide-${ledger.events}` }));

    let unrouted = 0;
    for (let tries = 0; unrouted === 0; tries++) {
      if (tries === MOST_TRIES) throw new Error('Each fan-out was finished before the kill');
      unrouted = await killMidChunk(topology, () => publish(form.fanOut.events));
    }
    // Its commit creates deliveries ahead of those that the earlier events with its key still lack.
    await publish(1);
    await Promise.all([topology.addWorker(), topology.addWorker()]);
    const width = webhooks.length.toLocaleString('en');
    round.notes.push(`${unrouted} events to ${width} webhooks were unrouted at the kill`);
  },
  async afterwards(round) {
    const left = await round.topology.postgres.session(countUnrouted);
    round.expect(left === 0, `${left} events are still unrouted`);
  },
};

async function addWebhooks(workspace, count) {
  const names = [];
  const add = async () => {
    while (names.length < count) {
      const ordered = names.length % ORDERED_EVERY === 0;
      names.push(`${ordered ? 'ordered' : 'wide'}-${names.length}`);
      await workspace.addWebhook(names.at(-1), { events: ['wide.*'], ordered });
    }
  };
  await Promise.all(Array.from({ length: CREATED_AT_ONCE }, add));
  return names;
}

/** Gives the number of unrouted events at the kill. If the workers were quicker, it spares them. */
function killMidChunk(topology, publish) {
  return topology.postgres.session(async (query) => {
    await publish();
    await query('BEGIN; LOCK TABLE unrouted_events IN SHARE MODE');
    const unrouted = await countUnrouted(query);
    if (unrouted === 0) return 0;
    await until('a worker to be in a chunk', async () => (await query(STALLED_CHUNKS)).length > 0);
    await topology.killWorkers();
    return unrouted;
  });
}

async function countUnrouted(query) {
  return (await query(`SELECT FROM unrouted_events WHERE ordering_key = 'wide'`)).length;
}
