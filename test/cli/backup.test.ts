import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, jest } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { Client } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { startReceiver } from '../support/receiver.js';
import {
  describeWithSystemPostgres,
  runTool,
  startCluster,
  stopClusters,
} from '../support/system-postgres.js';
import { logInAsPrinted, runMainJob } from './main-job.js';
import { cleanUp, hookwright, tempFolder, urlOf } from './processes.js';

jest.setTimeout(240_000);
afterAll(cleanUp);

const publish = (api, number) =>
  api.post(
    '/events',
    { type: 'order.placed', data: { number }, orderingKey: 'one order' },
    { 'idempotency-key': `order-${number}` },
  );

/** Leaves event 1 delivered, event 2 waiting for a retry, and event 3 waiting behind it. */
async function leaveWorkPending(server) {
  const api = await logInAsPrinted(server);
  const receiver = await startReceiver(({ json }) => (json.data.number === 1 ? 200 : 500));
  const webhook = await api.create('/webhooks', {
    name: 'Orders',
    url: receiver.url,
    events: ['order.placed'],
    format: 'standard',
    ordered: true,
    retrySchedule: Array(20).fill(2),
  });
  const events = [];
  for (const number of [1, 2, 3]) events.push((await publish(api, number)).body);
  const [, firstTry] = await receiver.received(2);
  const { position } = await api.read('/events?after=0');
  return { token: api.token, receiver, webhook, events, firstTry, position };
}

async function expectToCarryOn(settings, { token, receiver, webhook, events, firstTry, position }) {
  receiver.requests.length = 0;
  receiver.answer = () => 200;
  const server = hookwright(['serve', '--dev'], settings);
  const api = new Client(await urlOf(server), token);

  expect((await publish(api, 3)).body).toEqual(events[2]);
  const fourth = (await publish(api, 4)).body;
  const feed = await api.read(`/events?after=${position}&type=order.placed`);
  expect(feed.data.map(({ id }) => id)).toEqual([fourth.id]);
  const { data: all } = await api.read('/events?after=0');
  expect(all.map((event) => event.position)).toEqual(all.map((_, index) => index + 1));

  await eventually(async () => {
    const { data } = await api.read(`/webhooks/${webhook.id}/deliveries`);
    expect(data.map(({ status }) => status)).toEqual(Array(4).fill('succeeded'));
  }, 60_000);
  const verified = receiver.requests.map(({ text, headers }) =>
    new Webhook(webhook.secret).verify(text, headers),
  );
  expect(verified.map(({ data }) => data.number)).toEqual([2, 3, 4]);
  expect(receiver.requests[0].headers['webhook-id']).toBe(firstTry.headers['webhook-id']);
  return { server, api };
}

describe('the embedded database', () => {
  it('carries on from a copy of its stopped data folder', async () => {
    const [original, copy] = [tempFolder(), join(tempFolder(), 'restored')];
    const first = hookwright(['serve', '--dev'], { HOOKWRIGHT_DATA_DIR: original });
    const before = await leaveWorkPending(first);
    expect(await first.signal('SIGTERM')).toBe(0);

    cpSync(original, copy, { recursive: true });

    const { server } = await expectToCarryOn({ HOOKWRIGHT_DATA_DIR: copy }, before);
    expect(await server.signal('SIGTERM')).toBe(0);
  });
});

describeWithSystemPostgres('a PostgreSQL of its own', () => {
  afterEach(stopClusters);

  it('carries on from a dump taken while it ran, in a new cluster, only with its key', async () => {
    const [{ url: oldUrl }, { url: newUrl }] = await Promise.all([startCluster(), startCluster()]);
    const key = { HOOKWRIGHT_SECRET_KEY: 'a key for tests only, long enough to pass' };
    const first = hookwright(['serve', '--dev'], { ...key, DATABASE_URL: oldUrl });
    const before = await leaveWorkPending(first);
    await eventually(async () => {
      const log = new Client(await urlOf(first), before.token);
      const { data } = await log.read(`/webhooks/${before.webhook.id}/deliveries`);
      expect(data.map(({ status }) => status)).toContain('succeeded');
    });
    const dump = join(tempFolder(), 'hookwright.dump');

    await runTool('pg_dump', ['-Fc', '-f', dump, oldUrl]);
    await first.signal('SIGTERM');
    await runTool('pg_restore', ['--no-owner', '--single-transaction', '-d', newUrl, dump]);

    const otherKey = { HOOKWRIGHT_SECRET_KEY: 'another key, which is just as long as it' };
    expect(await hookwright(['serve'], { ...otherKey, DATABASE_URL: newUrl }).result()).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('is not the key that this database was set up with'),
    });
    const { api } = await expectToCarryOn({ ...key, DATABASE_URL: newUrl }, before);
    await runMainJob(api);
  });
});
