import { createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from '@jest/globals';
import { listen } from '../../platform/egress/rig.js';
import { eventually } from '../../support/eventually.js';
import { useHub } from '../../support/hub.js';
import { startReceiver } from '../../support/receiver.js';

const pem = (name) =>
  readFileSync(
    new URL(`../../platform/egress/certificates/test-${name}.pem`, import.meta.url),
    'utf8',
  );
const identity = (name) => ({ cert: pem(name), key: pem(`${name}-key`) });
const ca = pem('ca');
const BILLING = { ...identity('billing'), ca };
const SHIPPING = { ...identity('shipping'), ca };
const CLIENT_SECRET = 'a client+secret: with/symbols';

const hub = useHub({ env: { HOOKWRIGHT_TENANT_ALLOW_TARGETS: '127.0.0.1' } });

/** Issues `<client id>/token-<number>`. `accepts` says where it wants the client's credentials. */
async function startTokenEndpoint({ accepts = 'basic', fields = { expires_in: 3600 } } = {}) {
  const valid = new Set();
  const endpoint = await startReceiver(({ headers, text }) => {
    const form = new URLSearchParams(text);
    const [id, secret] =
      accepts === 'basic'
        ? atob(headers.authorization?.slice(6) ?? '')
            .split(':')
            .map(decodeURIComponent)
        : [form.get('client_id'), form.get('client_secret')];
    if (secret !== CLIENT_SECRET || form.get('grant_type') !== 'client_credentials') {
      const error_description = `Unknown secret in ${text} ${form.get('client_secret')}`;
      return { status: 401, body: { error: 'invalid_client', error_description } };
    }
    const token = `${id}/token-${endpoint.requests.length}`;
    valid.add(token);
    return { body: { access_token: token, token_type: 'Bearer', ...fields } };
  });
  const auth = (more = {}) => ({
    type: 'oauth2',
    tokenUrl: endpoint.url,
    clientId: 'billing',
    clientSecret: CLIENT_SECRET,
    ...more,
  });
  const receiver = await startReceiver((request) => {
    const body = { allow: false, echo: tokenOf(request) };
    return { status: valid.has(tokenOf(request)) ? 200 : 401, body };
  });
  return { endpoint, receiver, valid, auth };
}

/** Requires a client certificate, and keeps the name on it for each request. */
async function startTlsReceiver(body = '{"allow": false}') {
  const seen = [];
  const trusted = [pem('billing'), pem('shipping')];
  const server = createServer(
    { ...identity('server'), ca: trusted, requestCert: true },
    async (request, response) => {
      await text(request);
      seen.push(`${request.url} ${request.socket.getPeerCertificate().subject.CN}`);
      response.end(body);
    },
  );
  const { port, sockets } = await listen(server);
  return { seen, sockets, at: (path) => ({ url: `https://127.0.0.1:${port}${path}` }) };
}

const tokenOf = ({ headers }) => headers.authorization?.replace('Bearer ', '');
const test = (ws, { id }) => ws.create(`/webhooks/${id}/test`, {});
const lastAttempt = async (ws, { id }) => {
  const [delivery] = (await ws.read(`/webhooks/${id}/deliveries`)).data;
  return (await ws.read(`/deliveries/${delivery.id}`)).attempts.at(-1);
};
const refusalOf = ({ status, body }) => `${status} ${body.message}`;

/** Sends a delivery, a test and a pre-hook's question, and expects each to be accepted. */
async function expectEveryKindOfRequest(ws, receiver, fields) {
  const webhook = await ws.webhook(receiver, { events: ['order.paid'], ...fields });
  await ws.webhook(receiver, {
    events: ['order.refund'],
    hookType: 'pre',
    canBlock: true,
    ...fields,
  });
  await ws.publish('order.paid');
  await ws.settled();
  expect((await ws.read(`/webhooks/${webhook.id}/deliveries`)).data).toMatchObject([
    { status: 'succeeded' },
  ]);
  expect(await test(ws, webhook)).toMatchObject({ success: true });
  expect(await ws.create('/checks', { action: 'order.refund', data: {} })).toMatchObject({
    allow: false,
  });
  return webhook;
}

describe('a receiver behind OAuth2', () => {
  it('gets deliveries, tests and pre-hooks, and its token stays out of the log', async () => {
    const [ws, { endpoint, receiver, auth }] = [await hub.workspace(), await startTokenEndpoint()];
    const fields = { auth: auth({ scope: 'read write', audience: 'https://api.example' }) };
    const webhook = await expectEveryKindOfRequest(ws, receiver, fields);

    expect(endpoint.requests[0].text).toBe(
      'grant_type=client_credentials&scope=read+write&audience=https%3A%2F%2Fapi.example',
    );
    expect(webhook.auth).toEqual({ ...fields.auth, clientSecret: '***' });
    const attempt = JSON.stringify(await lastAttempt(ws, webhook));
    expect(attempt).toContain('"authorization":"Bearer ***"');
    expect(attempt).not.toContain('token-');
    expect(JSON.stringify(await hub.db.query('SELECT * FROM webhooks'))).not.toContain('symbols');
  });

  it('costs one token for a thousand concurrent deliveries, and one more when it is revoked', async () => {
    const [ws, { endpoint, receiver, valid, auth }] = [
      await hub.workspace(),
      await startTokenEndpoint(),
    ];
    const webhook = await ws.webhook(receiver, {
      auth: auth(),
      maxConcurrency: 1000,
      timeoutMs: 30_000,
      retrySchedule: [],
    });
    const publish = async (length) => {
      await ws.create('/events/batch', {
        events: Array.from({ length }, () => ({ type: 'a.b', data: 1 })),
      });
      await ws.settled(60_000);
    };

    await publish(1000);
    expect([receiver.requests.length, endpoint.requests.length]).toEqual([1000, 1]);
    valid.clear();
    await publish(100);
    expect(endpoint.requests).toHaveLength(2);
    expect((await ws.read(`/webhooks/${webhook.id}/deliveries?status=failed`)).data).toEqual([]);
  }, 120_000);

  it('renews a token before it expires, and remembers how the endpoint wants the secret', async () => {
    const ws = await hub.workspace();
    const { endpoint, receiver, auth } = await startTokenEndpoint({
      accepts: 'body',
      fields: { expires_in: '100' },
    });
    const webhook = await ws.webhook(receiver, { auth: auth() });
    for (const seconds of [0, 60, 31]) {
      hub.clock.advance(seconds * 1000);
      await test(ws, webhook);
    }
    expect(receiver.requests.map(tokenOf)).toEqual([2, 2, 3].map((n) => `billing/token-${n}`));
    expect(endpoint.requests).toHaveLength(3);
  });

  it('does not cause a token request for each 401', async () => {
    const [ws, { endpoint, auth }] = [await hub.workspace(), await startTokenEndpoint()];
    const webhook = await ws.webhook(await startReceiver(() => 401), { auth: auth() });
    for (let n = 0; n < 4; n++) await test(ws, webhook);
    expect(endpoint.requests).toHaveLength(2);
    expect(await lastAttempt(ws, webhook)).toMatchObject({ error: 'HTTP 401' });
  });

  it("never gets another webhook's token", async () => {
    const [ws, { receiver, auth }] = [await hub.workspace(), await startTokenEndpoint()];
    const at = (path) => ({ url: `${receiver.url}/${path}` });
    const webhooks = [
      await ws.webhook(at('right'), { auth: auth() }),
      await ws.webhook(at('wrong'), { auth: auth({ clientSecret: 'a guess at it' }) }),
      await ws.webhook(at('other'), { auth: auth({ clientId: 'shipping' }) }),
      await ws.webhook(at('none')),
    ];
    for (const webhook of webhooks) await test(ws, webhook);
    expect(
      receiver.requests.map((request) => `${request.path} ${tokenOf(request)?.split('/')[0]}`),
    ).toEqual(['/hook/right billing', '/hook/other shipping', '/hook/none undefined']);
  });

  it.each([
    [{ status: 503, body: '<html>' }, 'HTTP 503'],
    [{ status: 400, body: { error: 'invalid_scope' } }, 'HTTP 400 (invalid_scope)'],
    [{ body: '<html>' }, 'HTTP 200 with no access_token'],
    [{ body: { access_token: 'a\r\nx: y' } }, 'Its access_token cannot be sent in a header'],
  ])(
    'has a token endpoint that responds %j named as the cause, and retried',
    async (response, cause) => {
      const [ws, { endpoint, receiver, auth }] = [
        await hub.workspace(),
        await startTokenEndpoint(),
      ];
      const webhook = await ws.webhook(receiver, { auth: auth(), retrySchedule: [60] });
      const working = endpoint.answer;
      endpoint.answer = () => response;
      await ws.publish('a.b');
      const error = `Could not get an OAuth2 token from ${new URL(endpoint.url).host}: ${cause}`;
      await eventually(async () =>
        expect(await lastAttempt(ws, webhook)).toMatchObject({ error, responseStatus: null }),
      );
      expect(receiver.requests).toEqual([]);

      endpoint.answer = working;
      hub.clock.advance(61_000);
      await ws.settled();
      expect(await lastAttempt(ws, webhook)).toMatchObject({ error: null, responseStatus: 200 });
    },
  );

  it('has a wrong secret explained without showing it', async () => {
    const [ws, { receiver, auth }] = [await hub.workspace(), await startTokenEndpoint()];
    const webhook = await ws.webhook(receiver, {
      auth: auth({ clientSecret: 'wrong secret/guess' }),
    });
    await test(ws, webhook);
    const { error } = await lastAttempt(ws, webhook);
    expect(error).toMatch(/: HTTP 401 \(invalid_client: Unknown secret in .*=\*\*\* \*\*\*\)$/);
  });

  it('has its tokenUrl judged by the target guard, on save and on connect', async () => {
    const [ws, { receiver, auth }] = [await hub.workspace(), await startTokenEndpoint()];
    const save = (tokenUrl, more = {}) =>
      ws.post('/webhooks', {
        name: 'A',
        url: receiver.url,
        events: ['*'],
        auth: auth({ tokenUrl }),
        ...more,
      });
    // The workspace may call all of loopback here, and a tenant only 127.0.0.1.
    expect((await save('http://127.0.0.2/token')).status).toBe(201);
    expect(refusalOf(await save('http://127.0.0.2/token', { tenantId: 'acme' }))).toBe(
      '400 auth.tokenUrl cannot target internal/private IP addresses',
    );
    expect(refusalOf(await save('token'))).toBe('400 auth.tokenUrl is not a valid URL');

    const { body: webhook } = await save('https://login.test/token', { tenantId: 'acme' });
    hub.network.names.set('login.test', ['127.0.0.2']);
    await test(ws, webhook);
    expect((await lastAttempt(ws, webhook)).error).toMatch(/token from login.test: .*private IP/);
    expect(hub.network.connections.filter(({ address }) => address === '127.0.0.2')).toEqual([]);
  });
});

describe('a receiver behind mutual TLS', () => {
  it('gets deliveries, tests and pre-hooks', async () => {
    const [ws, receiver] = [await hub.workspace(), await startTlsReceiver()];
    const pasted = {
      ...BILLING,
      key: BILLING.key.replaceAll('\n', '\\n'),
      ca: ca.replaceAll('\n', '\r\n  '),
    };
    const webhook = await expectEveryKindOfRequest(ws, receiver.at('/'), { tls: pasted });

    expect(receiver.seen).toEqual(Array(3).fill('/ billing'));
    expect(webhook.tls).toEqual({
      cert: '***',
      key: '***',
      ca: '***',
      subject: 'CN=billing',
      expiresAt: expect.stringMatching(/^21/),
    });
  });

  it("never gets another webhook's certificate, by a kept connection or a resumed session", async () => {
    const [ws, receiver] = [await hub.workspace(), await startTlsReceiver()];
    const billing = await ws.webhook(receiver.at('/billing'), { tls: BILLING });
    const shipping = await ws.webhook(receiver.at('/shipping'), { tls: SHIPPING });
    const anonymous = await ws.webhook(receiver.at('/anonymous'), { tls: { ca } });
    const untrusting = await ws.webhook(receiver.at('/untrusting'));
    const all = [billing, shipping, anonymous, untrusting];

    for (const webhook of all) await test(ws, webhook);
    for (const socket of receiver.sockets) socket.destroy();
    for (const webhook of all.toReversed()) await test(ws, webhook);
    await ws.patch(`/webhooks/${billing.id}`, { tls: { ...identity('shipping'), ca: '***' } });
    await test(ws, billing);

    expect(receiver.seen).toEqual([
      '/billing billing',
      '/shipping shipping',
      '/shipping shipping',
      '/billing billing',
      '/billing shipping',
    ]);
    expect((await lastAttempt(ws, anonymous)).error).toContain('requires a client certificate');
    expect((await lastAttempt(ws, untrusting)).error).toMatch(/^TLS handshake failed/);
  });

  it('has the certificate shown to its token endpoint too', async () => {
    const [ws, receiver] = [await hub.workspace(), await startTlsReceiver('{"access_token": "t"}')];
    const auth = {
      type: 'oauth2',
      tokenUrl: receiver.at('/token').url,
      clientId: 'a',
      clientSecret: 'b',
    };
    await test(ws, await ws.webhook(receiver.at('/hook'), { tls: BILLING, auth }));
    expect(receiver.seen).toEqual(['/token billing', '/hook billing']);
  });
});

describe('saving credentials', () => {
  const url = 'https://127.0.0.1:9/';
  const auth = { type: 'oauth2', tokenUrl: `${url}token`, clientId: 'a', clientSecret: 'b' };
  const encrypted = createPrivateKey(BILLING.key).export({
    format: 'pem',
    type: 'pkcs8',
    cipher: 'aes-256-cbc',
    passphrase: 'open',
  });

  it('refuses what cannot work, and names the cause', async () => {
    const ws = await hub.workspace();
    const cases = [
      [{ tls: { cert: BILLING.cert } }, 'tls.cert and tls.key must be given together'],
      [
        { tls: { ...BILLING, key: SHIPPING.key } },
        'tls.key is not the key of the first certificate',
      ],
      [{ tls: { ...BILLING, key: encrypted } }, 'tls.key has a passphrase'],
      [{ tls: { ...BILLING, key: BILLING.cert } }, 'tls.key is not a private key'],
      [{ tls: { ca: '/etc/ssl/ca.pem' } }, 'tls.ca is not a certificate'],
      [{ tls: { ca: '***' } }, 'tls.ca is ***, and has no stored value'],
      [{ tls: BILLING, url: 'http://127.0.0.1:9/' }, 'tls needs an https url'],
      [{ auth, headers: { Authorization: 'Bearer x' } }, 'auth cannot be combined'],
      [{ auth: { ...auth, clientSecret: undefined } }, 'auth.clientSecret is required'],
    ];
    for (const [fields, cause] of cases) {
      const response = await ws.post('/webhooks', { name: 'A', url, events: ['*'], ...fields });
      expect(refusalOf(response)).toContain(`400 ${cause}`);
    }
  });

  it('warns of a certificate that has expired', async () => {
    const ws = await hub.workspace();
    hub.clock.advanceTo('2121-01-01');
    const { warnings } = await ws
      .webhook({ url }, { tls: BILLING })
      .finally(() => hub.clock.rewind());
    expect(warnings).toEqual(['tls.cert expired at 2120-01-01T00:00:00.000Z.']);
  });

  it('keeps a masked secret for the same hosts only, and removes it with null', async () => {
    const ws = await hub.workspace();
    const saved = await ws.webhook({ url }, { auth, tls: BILLING });
    const patch = (body) => ws.patch(`/webhooks/${saved.id}`, body);
    const elsewhere = 'https://localhost:9/';

    const rescoped = { ...saved.auth, scope: 'write' };
    expect((await patch({ url: `${url}v2`, auth: rescoped })).body).toMatchObject({
      auth: rescoped,
      tls: saved.tls,
    });
    const refusals = [
      await patch({ auth: { ...saved.auth, tokenUrl: elsewhere } }),
      await patch({ url: elsewhere, tls: null }),
      await patch({ url: elsewhere, auth }),
    ];
    expect(refusals.map(refusalOf)).toEqual([
      '400 auth.clientSecret is ***, and none is stored for this tokenUrl',
      '400 url names another host, which the stored auth is not used for',
      '400 url names another host, which the stored tls is not used for',
    ]);
    expect((await patch({ url: elsewhere, auth: null, tls: null })).body).toMatchObject({
      auth: null,
      tls: null,
    });
  });
});
