import { takeover } from './processes.js';

const WEBHOOKS = Array.from({ length: 20 }, (_, index) => `quiet-${index}`);
const MOST_TRIES = 5;

/** The transaction that created such a delivery was also the last to write its webhook's leases. */
const CLAIMED_IN_COMMIT = `SELECT FROM webhook_deliveries d JOIN webhooks w ON w.id = d.webhook_id
  WHERE w.name LIKE 'quiet-%' AND d.status = 'pending' AND d.attempt_count = 0
    AND d.xmin = w.xmin AND jsonb_array_length(w.flow -> 'leases') > 0`;

/** With no worker beside it, so that what it has claimed in its commits is in its memory alone. */
export const serveKilled = {
  id: 'serve-killed',
  title: '`kill -9` of a `serve` that also sends',
  mayRepeat: true,
  async inject(round) {
    const { topology } = round;
    for (const name of WEBHOOKS) await topology.workspace.addWebhook(name, { events: ['quiet.*'] });
    const others = [...topology.apis, ...topology.workers.splice(0)];
    await topology.addApi({ sends: true });
    topology.apis.splice(0, topology.apis.length - 1);
    await Promise.all(others.map((one) => one.end('SIGTERM')));

    let claimed = await killAfterCommit(round);
    for (let tries = 1; claimed === 0; tries++) {
      if (tries === MOST_TRIES) throw new Error('No commit had claimed a delivery at any kill');
      await topology.addApi({ sends: true });
      claimed = await killAfterCommit(round);
    }
    await topology.addProcesses();
    round.notes.push(
      `${claimed} deliveries that their commit had claimed were pending at the kill`,
    );
  },
  afterwards: takeover,
};

/** Gives the number of deliveries that a commit had claimed, and that nobody has recorded. */
async function killAfterCommit(round) {
  const { topology, client, ledger } = round;
  const traits = { type: 'quiet.happened', webhooks: WEBHOOKS };
  const publish = () =>
    client.publish(ledger.open(1, { ...traits, key: `quiet-${ledger.events}` }));

  // A process claims at the commit only for webhooks that it has sent to before.
  await publish();
  await round.delivered();
  await round.progress();
  await topology.receiver.midDelivery(async () => {
    await publish();
    await topology.apis.pop().end('SIGKILL');
  });
  return (await topology.postgres.query(CLAIMED_IN_COMMIT)).length;
}
