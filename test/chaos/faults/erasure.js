import { until } from '../until.js';

/** Texts that only the erased tenant's data has. The last is its webhook's name, and in its URL. */
const MARKS = { id: 'erased-tenant', payload: 'erased-payload', url: 'erased-url' };
const PATH = `/tenants/${MARKS.id}`;
const ITS_EVENTS = `FROM events WHERE tenant_id = '${MARKS.id}'`;
const BATCH = 250;

export const erasureInterrupted = {
  id: 'erasure',
  title: "`kill -9` of both workers in a tenant's erasure",
  isSlow: true,
  mayRepeat: true,
  async inject(round) {
    const { topology, client, ledger } = round;
    const { workspace, postgres } = topology;
    await fillTenant(round);
    const found = await marksIn(postgres);
    const unseen = Object.keys(MARKS).filter((kind) => !found.some((one) => one.kind === kind));
    round.expect(unseen.length === 0, `the search overlooks the tenant's ${unseen.join(', ')}`);

    await killMidErasure(round);
    const { status } = await workspace.call('GET', PATH);
    round.expect(status === 'erasing', `the tenant was ${status} after the kill`);
    await client.publish(ledger.open(2, { tenantId: MARKS.id, invalid: true, expected: 409 }));

    await Promise.all([topology.addWorker(), topology.addWorker()]);
    const isErased = async () => (await workspace.request('GET', PATH)).status === 404;
    await until('the erasure to finish', isErased);
  },
  async afterwards(round) {
    for (const { kind, table } of await marksIn(round.topology.postgres)) {
      round.expect(false, `the erased tenant's ${kind} is still in ${table}`);
    }
  },
};

/** Gives it events that its webhook and the workspace's have got, and some that are still pending. */
async function fillTenant(round) {
  const { topology, client, ledger, form } = round;
  const { workspace } = topology;
  const tenantId = MARKS.id;
  const { id } = await workspace.addWebhook(MARKS.url, { events: ['*'], tenantId });
  const traits = { tenantId, type: 'plain.happened', webhooks: [MARKS.url, 'plain'] };
  for (let sent = 0; sent < form.erasedEvents; sent += BATCH) {
    const publication = ledger.open(BATCH, { ...traits, key: `erased-${sent}` });
    await client.publish(publication, client.bodyOf(publication, MARKS.payload));
  }
  await round.delivered();

  // These are not in the ledger, so the audit objects if one of them arrives.
  await workspace.call('PATCH', `/webhooks/${id}`, { paused: true });
  const data = { round: ledger.round, filler: MARKS.payload };
  const events = Array(BATCH).fill({ type: 'tenant.happened', tenantId, data });
  await workspace.call('POST', '/events/batch', { events });
}

/** A lock on the tenant's newest event lets the erasure begin, and keeps it from finishing. */
function killMidErasure({ topology, notes }) {
  return topology.postgres.session(async (query) => {
    const [{ workspace_id: workspaceId }] = await query(
      `SELECT workspace_id ${ITS_EVENTS} LIMIT 1`,
    );
    const events = `${ITS_EVENTS} AND workspace_id = '${workspaceId}'`;
    const countEvents = async () => (await query(`SELECT count(*)::int ${events}`))[0].count;
    const all = await countEvents();
    await query('BEGIN');
    await query(`SELECT ${events} ORDER BY position DESC LIMIT 1 FOR KEY SHARE`);
    await topology.workspace.call('DELETE', PATH);
    await until('the erasure to be under way', async () => (await countEvents()) < all);
    await topology.killWorkers();
    const [left, of] = [await countEvents(), all].map((count) => count.toLocaleString('en'));
    notes.push(`${left} of its ${of} events were left at the kill`);
  });
}

/** Searches every row of every table, for each mark as text and as bytes. */
function marksIn(postgres) {
  const patterns = (text) => `ARRAY['%${text}%', '%${Buffer.from(text).toString('hex')}%']`;
  const marks = Object.entries(MARKS).map(([kind, mark]) => `('${kind}', ${patterns(mark)})`);
  return postgres.session(async (query) => {
    const found = [];
    const tables = await query(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
    for (const { tablename: table } of tables) {
      const kinds = await query(
        `WITH marked AS MATERIALIZED (
           SELECT t::text AS text FROM ${table} t WHERE t::text LIKE ANY (${patterns('erased-')}))
         SELECT DISTINCT kind FROM marked, (VALUES ${marks}) AS marks (kind, patterns)
         WHERE text LIKE ANY (patterns)`,
      );
      found.push(...kinds.map(({ kind }) => ({ kind, table })));
    }
    return found;
  });
}
