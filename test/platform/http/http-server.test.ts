import { once } from 'node:events';
import { connect } from 'node:net';
import { afterEach, describe, expect, it } from '@jest/globals';
import { eventually } from '../../support/eventually.js';
import { useHub } from '../../support/hub.js';

const MIB = 1024 * 1024;
const MAX_REQUESTS = 220;

const hub = useHub({
  env: {
    HOOKWRIGHT_MAX_CONCURRENT_REQUESTS: String(MAX_REQUESTS),
    HOOKWRIGHT_BODY_TIMEOUT_MS: '60000',
    HOOKWRIGHT_FAILED_LOGINS_PER_MINUTE: '1',
    HOOKWRIGHT_TRUSTED_PROXIES: 'localhost, 10.9.0.0/16',
    HOOKWRIGHT_PUBLIC_URL: 'https://example.com/webhooks/',
  },
});

const uploads = [];
afterEach(() => uploads.splice(0).forEach(({ socket }) => socket.destroy()));

/** Declares a body of `declared` bytes, sends only `sent`, and collects the response. */
function startUpload(path, declared, { sent = '{', token = undefined, origin = hub.url } = {}) {
  const socket = connect(new URL(origin).port, '127.0.0.1').on('error', () => {});
  const upload = { socket, response: '' };
  const authorization = token ? `Authorization: Bearer ${token}\r\n` : '';
  socket.write(
    `POST /api/v1${path} HTTP/1.1\r\nHost: x\r\n${authorization}Content-Length: ${declared}\r\n\r\n`,
  );
  upload.written = new Promise((resolve) => socket.write(sent, resolve));
  socket.on('data', (data) => (upload.response += data));
  uploads.push(upload);
  return upload;
}

const times = (length, create) => Array.from({ length }, create);
const unanswered = () => uploads.filter(({ response }) => !response);
const eventOf = (bytes) => ({ type: 'order.placed', data: { text: 'x'.repeat(bytes) } });

describe('stalled uploads', () => {
  it('get 401 before their body is read, if they have no credential', async () => {
    const ws = await hub.workspace();
    times(200, () => startUpload('/events/batch', 10 * MIB));

    await eventually(() => {
      for (const { response } of uploads) expect(response).toMatch(/^HTTP\/1.1 401/);
    });
    expect((await ws.post('/events', eventOf(900_000))).status).toBe(202);
  });

  it('count for the bytes that have come, and not for those declared', async () => {
    const [ws, other] = [await hub.workspace(), await hub.workspace()];
    times(200, () => startUpload('/events/batch', 10 * MIB, { token: other.token }));
    await Promise.all(uploads.map(({ written }) => written));

    expect((await ws.post('/events', eventOf(900_000))).status).toBe(202);
    expect(uploads.filter(({ response }) => response)).toEqual([]);
  });

  it('give up their memory to other requests', async () => {
    const ws = await hub.workspace();
    const sent = Buffer.alloc(MIB - 1, ' ');
    await eventually(() => {
      // Some are refused at first, while the last test's uploads still hold their slots.
      times(140 - unanswered().length, () => startUpload('/auth/login', MIB, { sent }));
      expect(uploads.map(({ response }) => response).join()).toContain('128 MiB of request bodies');
    });

    expect((await ws.post('/events', eventOf(1000))).status).toBe(202);
    const batch = { events: times(10, () => eventOf(900_000)) };
    await eventually(async () => expect((await ws.post('/events/batch', batch)).status).toBe(202));
  });

  it('give up their slots to other requests', async () => {
    const ws = await hub.workspace();
    const [oldest] = times(MAX_REQUESTS, () => startUpload('/auth/login', 9));
    await eventually(() => {
      // Those that were refused, while the last test's uploads still held slots, are made up for.
      times(20, () => startUpload('/auth/login', 9));
      expect(oldest.response).toMatch(/^HTTP\/1.1 503.*220 requests/s);
    });

    await eventually(async () => expect((await ws.get('/webhooks')).status).toBe(200));
  });

  it('get 408 and are disconnected after the body timeout', async () => {
    const impatient = await hub.sibling({
      env: { HOOKWRIGHT_BODY_TIMEOUT_MS: '200' },
      works: false,
    });
    const upload = startUpload('/auth/login', 9, { origin: impatient.url });
    await once(upload.socket, 'close');
    await impatient.stop();

    expect(upload.response).toMatch(/^HTTP\/1.1 408.*"code":"body_timeout"/s);
  });
});

describe('overload', () => {
  it('is rejected with 503 and Retry-After, while health checks still pass', async () => {
    const [ws, busy] = [await hub.workspace(), await hub.workspace()];
    await busy.publish('order.placed');
    const sent = JSON.stringify(eventOf(1));

    await hub.db.transaction(async (tx) => {
      await tx.query('SELECT FROM event_logs WHERE workspace_id = $1 FOR UPDATE', [busy.id]);
      const publish = () => startUpload('/events', sent.length, { sent, token: busy.token });
      times(MAX_REQUESTS, publish);
      await eventually(async () => {
        times(10, publish);
        expect(await ws.get('/webhooks')).toMatchObject({
          status: 503,
          headers: { 'retry-after': '1' },
        });
      });
      expect((await ws.get(`${hub.url}/health/ready`)).status).toBe(200);
    });
    // Until all are answered, one that was still unread can take a slot that has come free.
    await eventually(() => expect(unanswered()).toHaveLength(0));
    expect((await ws.get('/webhooks')).status).toBe(200);
  });
});

describe('behind a proxy that is trusted by name', () => {
  const guess = async (forwardedFor) => {
    const body = { email: 'someone@example.com', password: 'a guess' };
    return (await hub.anonymous.post('/auth/login', body, { 'x-forwarded-for': forwardedFor }))
      .status;
  };

  it.each([
    ['203.0.113.7:50001', '203.0.113.7:50002'],
    ['[2001:db8:1::1]:50001', '2001:db8:1::1'],
    ['2001:db8:2::1', '2001:db8:2::ffff'],
    ['203.0.113.8, 10.9.0.1:443', '198.51.100.1, ::ffff:203.0.113.8, 10.9.0.2:443'],
  ])('limits the failed logins of %s and %s as those of one client', async (first, second) => {
    expect([await guess(first), await guess(second)]).toEqual([401, 429]);
  });
});

describe('under a sub-path that is also a path of ours', () => {
  const get = (path) => hub.anonymous.get(hub.url + path, { accept: 'text/html' });

  it.each(['', '/webhooks'])('works if the proxy passes on "%s"', async (prefix) => {
    for (const path of ['/', '/webhooks', '/webhooks/new', '/deliveries?status=failed']) {
      expect((await get(prefix + path)).text).toContain('src="/webhooks/assets/main-');
    }
    expect((await get(`${prefix}/api/v1/auth/me`)).body.code).toBe('missing_token');
    expect((await get(`${prefix}/docs-json`)).body.servers).toEqual([{ url: '/webhooks' }]);
  });
});
