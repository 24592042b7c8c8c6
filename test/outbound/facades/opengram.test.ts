import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from '@jest/globals';
import { createApp } from '../../../src/app/create-app.js';
import { catalogue } from '../../../src/events/catalogue/catalogue.js';
import { Settings } from '../../../src/platform/config/settings.js';
import { Database } from '../../../src/platform/database/database.js';
import { createLog } from '../../../src/platform/runtime/log.js';
import { FirstAdmin } from '../../../src/workspaces/first-admin.js';
import { createDatabase } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { useHub } from '../../support/hub.js';
import { startReceiver } from '../../support/receiver.js';
import {
  afterAttempts,
  deliveriesOf,
  followRetries,
  hexHmac,
  useStoppedClock,
} from '../formats/deliveries.js';
import { EXAMPLE } from './opengram-example.js';

const EVENTS = `message.created message.streaming.complete request.created request.resolved
  request.cancelled chat.created chat.updated chat.archived chat.unarchived chat.read chat.unread
  media.attached`.split(/\s+/);

const folder = mkdtempSync(join(tmpdir(), 'hookwright-config-'));
const file = join(folder, 'opengram.config.json');
writeFileSync(file, '{}');

const hub = useHub({ env: { HOOKWRIGHT_CONFIG: file } });
useStoppedClock(hub);
afterAll(() => rmSync(folder, { recursive: true }));

/** The first workspace, which the file belongs to. */
let api;
let saves = 0;
beforeAll(async () => {
  api = await hub.workspace();
});
beforeEach(() => save([]));

const webhooks = async () => (await api.read('/webhooks')).data;

function replaceFile(content) {
  // The count makes each version differ from the one before.
  const text = Array.isArray(content) ? JSON.stringify({ hooks: content, save: ++saves }) : content;
  writeFileSync(`${file}.new`, text);
  renameSync(`${file}.new`, file);
}

/** Saves hooks, or any content, and gives what the hub then logs of it. */
function save(content, outcome = /^synced the config file/) {
  const from = hub.logs.length;
  replaceFile(content);
  return eventually(() => {
    const line = hub.logs.slice(from).find(({ msg }) => outcome.test(msg));
    expect(line).toBeDefined();
    return line;
  });
}

async function configure(fields = {}, answer = undefined) {
  const receiver = await startReceiver(answer);
  const hook = { url: receiver.url, events: ['chat.read'], ...fields };
  await save([hook]);
  return { receiver, hook, webhook: (await webhooks())[0] };
}

describe('Opengram', () => {
  it.each([
    ['as it stands', EXAMPLE],
    ['as Windows saves it', Buffer.from(`\uFEFF${EXAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('loads the example config %s', async (_, content) => {
    await save(content);

    expect(await webhooks()).toMatchObject([
      {
        format: 'opengram',
        url: 'https://api.example.com/opengram/webhook',
        events: ['message.created', 'request.resolved'],
        headers: { 'X-Custom-Header': '***' },
        timeoutMs: 10_000,
        retrySchedule: [1, 2, 4, 8, 16],
      },
    ]);
  });

  it('sends each of the twelve events in its envelope, signed and with the extra headers', async () => {
    const signingSecret = 'whsec_your_secret_here';
    const headers = { 'X-Custom-Header': 'my-value' };
    const { receiver } = await configure({ events: EVENTS, signingSecret, headers });

    for (const [index, type] of EVENTS.entries()) {
      const payload = catalogue.get(type).example;
      const { id, timestamp } = await api.publish(type, payload);
      const request = (await receiver.received(index + 1))[index];

      expect(request.json).toEqual({ id, type, timestamp, payload });
      expect(request.headers).toMatchObject({
        'content-type': 'application/json',
        'x-custom-header': 'my-value',
        'x-opengram-signature': `sha256=${hexHmac(signingSecret, request.body)}`,
      });
    }
  });

  it.each([
    [{ 'X-Note': 'a\r\nX-Injected: b' }, /line break/],
    [{ 'x-opengram-signature': 'sha256=0' }, /cannot be set/],
    [{ 'Content-Length': '0' }, /cannot be set/],
  ])('refuses the headers %j, in the file and through the API', async (headers, cause) => {
    const hook = { url: 'http://127.0.0.1:9/', events: ['chat.read'], headers };
    await save([hook], cause);
    const answer = await api.post('/webhooks', { ...hook, name: 'Refused' });

    expect([answer.status, answer.body.message]).toEqual([400, expect.stringMatching(cause)]);
    expect(await webhooks()).toEqual([]);
  });

  it('sends no signature of its own once there is no signingSecret', async () => {
    const { receiver, hook } = await configure({ signingSecret: 'for now' });
    await save([{ ...hook, signingSecret: undefined }]);
    await api.publish('chat.read');

    expect((await receiver.received())[0].headers).not.toHaveProperty('x-opengram-signature');
  });

  it.each([
    [400, undefined, []],
    [429, undefined, []],
    [500, undefined, [1, 2, 4]],
    [503, 5, [1, 2, 4, 8, 16]],
    [503, 0, []],
  ])(
    'after %i with maxRetries %s waits %j, and logs each attempt',
    async (status, maxRetries, expected) => {
      const { webhook } = await configure({ maxRetries }, () => status);
      await api.publish('chat.read');

      const { waits, delivery } = await followRetries(hub, api, webhook);
      const logged = { responseStatus: status, success: false, error: `HTTP ${status}` };
      expect([waits, delivery.status]).toEqual([expected, 'failed']);
      expect(delivery.attempts).toMatchObject(Array(expected.length + 1).fill(logged));
    },
  );

  it('retries a broken connection and a timeout', async () => {
    const faults = [(response) => void response.destroy(), () => {}];
    const answer = (_, response) => faults.shift()(response);
    const { webhook } = await configure({ timeoutMs: 1000, maxRetries: 2 }, answer);
    faults.push(() => 200);
    await api.publish('chat.read');

    const { waits, delivery } = await followRetries(hub, api, webhook);
    expect([waits, delivery.status]).toEqual([[1, 2], 'succeeded']);
    expect(delivery.attempts[1].error).toContain('1000 ms');
  });
});

describe('the config file', () => {
  it('is read-only through the API, and leaves other webhooks alone', async () => {
    const { receiver, webhook } = await configure();
    const own = await api.webhook(receiver, { format: 'opengram', events: ['chat.read'] });

    for (const path of [`/webhooks/${webhook.id}`, `/webhook-endpoints/${webhook.id}`]) {
      expect((await api.patch(path, { url: receiver.url })).body.code).toBe('read_only');
      expect((await api.delete(path)).body.code).toBe('read_only');
    }
    await save([]);
    expect((await webhooks()).map(({ id }) => id)).toEqual([own.id]);
    await api.delete(`/webhooks/${own.id}`);
  });

  it("keeps a hook's id and history through edits, and resets what is taken out", async () => {
    const { hook, webhook } = await configure({ timeoutMs: 9000, headers: { 'X-A': 'b' } });
    await api.publish('chat.read');
    await afterAttempts(api, webhook, 1);

    const moved = await startReceiver();
    const newcomer = { url: `${hook.url}/new`, events: ['media.attached'] };
    await save([newcomer, { url: hook.url, events: ['chat.*'] }]);
    await save([{ url: moved.url, events: ['chat.*'], signingSecret: 'new' }, newcomer]);
    await api.publish('chat.unread');

    const [{ headers, body }] = await moved.received();
    expect(headers['x-opengram-signature']).toBe(`sha256=${hexHmac('new', body)}`);
    expect(headers).not.toHaveProperty('x-a');
    expect(await api.read(`/webhooks/${webhook.id}`)).toMatchObject({ timeoutMs: 5000 });
    expect(await deliveriesOf(api, webhook)).toHaveLength(2);
  });

  it('keeps the last good hooks through a broken edit, and says why', async () => {
    const { hook, webhook } = await configure();
    const edited = { ...hook, events: ['chat.*'] };

    await save('{"hooks": [', /last good hooks stay: it is not valid JSON at line 1, column 12/);
    await save([edited, { ...hook, url: 'ftp://example.com' }], /stay: hooks\[1\]: .*https/);
    rmSync(file);
    await eventually(() => expect(hub.logs.at(-1).msg).toMatch(/cannot be read \(ENOENT\)/));
    expect(await webhooks()).toEqual([webhook]);

    await save([edited]);
    expect(await webhooks()).toMatchObject([{ id: webhook.id, events: ['chat.*'] }]);
  });

  it('warns of an event name that it does not know', async () => {
    await save(
      [{ url: 'http://127.0.0.1:9/', events: ['chat.red'] }],
      /^hooks\[0\]: .* chat\.read/,
    );
  });

  it('is in force before the very first start listens', async () => {
    await configure();
    const env = { DATABASE_URL: await createDatabase(), HOOKWRIGHT_SWEEP_INTERVAL_MS: '600000' };
    const settings = new Settings({ ...hub.env, ...env });
    const app = await createApp({ settings, serves: true, works: false, log: createLog('silent') });
    try {
      await app.get(FirstAdmin).ensure();
      await app.listen(0, '127.0.0.1');

      expect(await app.get(Database).query('SELECT FROM webhooks')).toHaveLength(1);
    } finally {
      await app.close();
    }
  });

  it('changes nothing on a restart, and is synced once by processes that race', async () => {
    const { hook, webhook } = await configure();
    const sibling = await hub.sibling({
      works: false,
      env: { HOOKWRIGHT_SWEEP_INTERVAL_MS: '10' },
    });
    const syncs = (one) => one.logs.filter(({ msg }) => msg === 'synced the config file');
    try {
      expect(syncs(sibling)).toMatchObject([{ hooks: 1, saved: 0, removed: 0 }]);
      expect(await webhooks()).toEqual([webhook]);

      const more = [...Array(30).keys()].map((n) => ({ ...hook, url: `${hook.url}/${n % 15}` }));
      const { saved } = await save([hook, ...more]);
      await eventually(() => expect(syncs(sibling)).toHaveLength(2));
      expect([saved, syncs(sibling)[1].saved].sort()).toEqual([0, 30]);
      expect(await webhooks()).toHaveLength(31);
      expect([...hub.logs, ...sibling.logs].filter(({ msg }) => /duplicate/.test(msg))).toEqual([]);
    } finally {
      await sibling.stop();
    }
  });
});
