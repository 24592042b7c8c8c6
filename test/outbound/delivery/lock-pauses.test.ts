import { afterEach, expect, it, jest } from '@jest/globals';
import { Backlog } from '../../../src/outbound/delivery/backlog/backlog.js';
import { Retention } from '../../../src/platform/retention/retention.js';
import { eventually } from '../../support/eventually.js';
import { useHub } from '../../support/hub.js';
import { numbered, setUp } from './set-up.js';

const DAY_MS = 86_400_000;
/** Its periodic jobs run once, at its start. */
const hub = useHub({ env: { HOOKWRIGHT_SWEEP_INTERVAL_MS: '600000' } });

afterEach(() => {
  jest.restoreAllMocks();
  hub.clock.rewind();
});

it('a bulk action leaves its webhook to workers during a pause', async () => {
  const { ws, gaps } = await withBacklog({ tenantId: 'acme' });
  await ws.create('/deliveries/cancel', { tenantId: 'acme' });
  expect(gaps[0]).toBeGreaterThan(350);
});

it('so does the expiry of pending deliveries', async () => {
  const { gaps } = await withBacklog({ tenantId: 'acme' });
  hub.clock.advance(31 * DAY_MS);
  await hub.app.get(Retention).run();
  expect(gaps[0]).toBeGreaterThan(350);
});

it("so does the erasure of a tenant, whose events wait for the workspace's webhook", async () => {
  const { ws, gaps } = await withBacklog();
  await ws.delete('/tenants/acme');
  hub.clock.advance(60_000);
  const worker = await hub.sibling();
  await eventually(() => expect(gaps).not.toHaveLength(0)).finally(() => worker.stop());
  expect(gaps[0]).toBeGreaterThan(350);
});

/** A paused webhook with more deliveries than one chunk takes. */
async function withBacklog(fields = {}) {
  const { ws } = await setUp(hub, { paused: true, ...fields });
  const events = numbered(550, 0, () => ({ tenantId: 'acme' }));
  for (let n = 0; n < 2; n++) await ws.create('/events/batch', events);
  return { ws, gaps: pauseAfterFirstChunk() };
}

/** Sets the system's time back to the start of a pause. Gives when later chunks began, from then. */
function pauseAfterFirstChunk() {
  const [{ cancel }, { now }] = [Backlog.prototype, Date];
  const gaps = [];
  let pausedAt;
  jest.spyOn(Backlog.prototype, 'cancel').mockImplementation(function (tx, ids, reason) {
    if (pausedAt) gaps.push(performance.now() - pausedAt);
    else if (ids.length > 0) {
      tx.afterCommit(() => {
        const backMs = now() % 2000;
        jest.spyOn(Date, 'now').mockImplementation(() => now() - backMs);
        pausedAt = performance.now();
      });
    }
    return cancel.call(this, tx, ids, reason);
  });
  return gaps;
}
