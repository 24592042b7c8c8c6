import { gzipSync } from 'node:zlib';
import { describe, expect, it } from '@jest/globals';
import { startRawReceiver } from '../platform/egress/rig.js';
import { useHub } from '../support/hub.js';
import { startReceiver } from '../support/receiver.js';
import { afterAttempts, subscribe, useStoppedClock } from './formats/deliveries.js';

const hub = useHub();
useStoppedClock(hub);

/** Publishes one event, and gives its delivery after the first attempt. */
async function deliver(api, webhook) {
  await api.publish('order.paid');
  return afterAttempts(api, webhook, 1);
}

describe('a receiver that responded with a 2xx', () => {
  it.each([
    ['a 204 with a length', 'HTTP/1.1 204 No Content\r\nContent-Length: 2\r\n\r\n'],
    ['a body that breaks off', 'HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\nhalf'],
    ['a broken chunk', 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n'],
    ['endless headers', `HTTP/1.1 200 OK\r\nx: ${'y'.repeat(100_000)}`],
  ])('has the event despite %s', async (_, text) => {
    const api = await hub.workspace();
    const webhook = await api.webhook(await startRawReceiver((socket) => socket.end(text)));

    expect(await deliver(api, webhook)).toMatchObject({ status: 'succeeded', lastError: null });
  });
});

it('counts a redirect as success only if it is listed, and never follows it', async () => {
  const elsewhere = await startReceiver();
  const redirect = { status: 302, headers: { location: elsewhere.url } };
  const { api, webhook } = await subscribe(hub, { retrySchedule: [] }, () => redirect);
  const path = `/webhooks/${webhook.id}`;
  expect((await deliver(api, webhook)).lastError).toMatch('add 302 to successStatuses');

  await api.patch(path, { successStatuses: [302] });
  await api.patch(path, { timeoutMs: 20_000 });
  expect((await api.read(path)).successStatuses).toEqual([302]);
  expect(await deliver(api, webhook)).toMatchObject({ status: 'succeeded', responseStatus: 302 });
  expect(elsewhere.requests).toEqual([]);
  expect((await api.patch(path, { successStatuses: [100] })).status).toBe(400);
});

it('sends Accept, and lets a webhook replace it, Content-Type and User-Agent', async () => {
  const echo = ({ headers }) => ({ body: headers['content-type'] });
  const { api, receiver, webhook } = await subscribe(hub, {}, echo);
  await deliver(api, webhook);
  const headers = {
    accept: 'text/plain',
    'content-type': 'application/vnd.api+json',
    'user-agent': 'Acme/2',
  };
  await api.patch(`/webhooks/${webhook.id}`, { headers });
  const { attempts } = await deliver(api, webhook);

  expect(receiver.requests).toMatchObject([{ headers: { accept: '*/*' } }, { headers }]);
  expect(attempts[0].responseBody).toBe('application/vnd.api+json');
});

it("masks a URL's secrets everywhere, also in a compressed response that echoes them", async () => {
  const [api, secret] = [await hub.workspace(), 'very%2Fprivate-value'];
  const receiver = await startReceiver(({ path }) => ({
    status: 400,
    headers: { 'content-encoding': 'gzip' },
    body: gzipSync(`Cannot POST ${path}, or ${decodeURIComponent(path)}`),
  }));
  const url = `${receiver.url}?v=1&sig=${secret}`;
  const webhook = await api.webhook(receiver, { url, retrySchedule: [] });
  await api.patch(`/webhooks/${webhook.id}`, { url: webhook.url });
  const { attempts } = await deliver(api, webhook);

  expect(receiver.requests[0].path).toBe(`/hook?v=1&sig=${secret}`);
  expect(attempts).toMatchObject([
    {
      url: `${receiver.url}?v=1&sig=***`,
      responseBody: 'Cannot POST /hook?v=1&sig=***, or /hook?v=1&sig=***',
    },
  ]);
  expect(JSON.stringify([await api.read('/webhooks'), attempts, hub.logs])).not.toMatch('private');
});

it('warns of a secret or a URL that is unlikely to work', async () => {
  const fields = { events: ['task.*'], secret: 'hunter2\n' };
  const { api, webhook } = await subscribe(hub, fields);
  const path = `/webhooks/${webhook.id}`;
  const secret = 'q83vEjRWeJCrze8SNFZ4kA==';
  const rotated = await api.create(`${path}/rotate-secret`, { secret });
  const { body } = await api.patch(path, { url: 'https://discord.com/api/webhooks/1/abc/slack' });

  expect(webhook.warnings).toEqual([expect.stringContaining('newline')]);
  expect(rotated.warnings).toEqual([expect.stringContaining('whsec_')]);
  expect(body.url).toBe('https://discord.com/api/webhooks/1/***/slack');
  expect(body.warnings).toContainEqual(expect.stringContaining('use the discord format'));
});

describe('a chat service', () => {
  it.each([
    ['slack', { status: 404, body: 'no_service' }],
    ['discord', { status: 404, body: { message: 'Unknown Webhook', code: 10015 } }],
  ])('%s is not called again once it says that the webhook is gone', async (format, response) => {
    const { api, webhook } = await subscribe(hub, { format }, () => response);

    expect((await deliver(api, webhook)).status).toBe('failed');
    expect((await api.read(`/webhooks/${webhook.id}`)).enabled).toBe(false);
  });

  it('discord is asked to confirm, unless the URL says otherwise', async () => {
    const { api, receiver, webhook } = await subscribe(hub, { format: 'discord' });
    for (const query of ['', '?thread_id=1', '?wait=false']) {
      await api.patch(`/webhooks/${webhook.id}`, { url: receiver.url + query });
      await api.create(`/webhooks/${webhook.id}/test`);
    }

    expect(receiver.requests.map(({ path }) => path)).toEqual([
      '/hook?wait=true',
      '/hook?thread_id=1&wait=true',
      '/hook?wait=false',
    ]);
  });
});
