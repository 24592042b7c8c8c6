import { expect, it } from '@jest/globals';
import { catalogue } from '../../../../src/events/catalogue/catalogue.js';
import { eventually } from '../../../support/eventually.js';
import { startReceiver } from '../../../support/receiver.js';
import {
  afterAttempts,
  deliveriesOf,
  expectTimeout,
  followRetries,
  hexHmac,
} from '../deliveries.js';

const EVENT_TYPES = `contract.started contract.ended project_link.created project_link.removed
  install.revoked milestone.funded milestone.budget_low milestone.budget_depleted`.split(/\s+/);

const started = { type: 'contract.started', data: { contract: { id: 'c1', jobId: 'j1' } } };

export function opentrain(hub) {
  async function register(answer = undefined, workspace = undefined) {
    const [api, receiver] = [workspace ?? (await hub.workspace()), await startReceiver(answer)];
    const fields = { url: receiver.url, eventTypes: EVENT_TYPES };
    const { webhookEndpoint: endpoint, secret } = await api.create('/webhook-endpoints', fields);
    const path = `/webhook-endpoints/${endpoint.id}`;
    const read = async () => (await api.read(path)).webhookEndpoint;
    const start = (count = 1) =>
      api.create('/events/batch', { events: Array(count).fill(started) });
    return { api, receiver, endpoint, secret, path, read, start };
  }

  function signatureFor(secret, { body }) {
    const t = Math.floor(hub.clock.now().getTime() / 1000);
    return `t=${t},v1=${hexHmac(secret, `${t}.${body}`)}`;
  }

  /** Takes `count` new deliveries through their first `attempts` attempts, in step. */
  async function failTogether({ api, endpoint, start }, count, attempts = 5) {
    await start(count);
    for (let attempt = 1; attempt <= attempts; attempt++) {
      if (attempt > 1) hub.clock.advance([1, 5, 30, 120][attempt - 2] * 60_000);
      await eventually(async () => {
        const newest = (await deliveriesOf(api, endpoint)).slice(0, count);
        expect(newest.map(({ attemptCount }) => attemptCount)).toEqual(Array(count).fill(attempt));
      });
    }
  }

  it('needs the webhooks:manage scope for every route', async () => {
    const { api, path } = await register();
    const [reader, manager] = [
      await api.scoped('webhooks:read'),
      await api.scoped('webhooks:manage'),
    ];

    for (const [method, route] of [
      ['POST', '/webhook-endpoints'],
      ['GET', '/webhook-endpoints'],
      ['GET', path],
      ['PATCH', path],
      ['POST', `${path}/redeliver`],
      ['DELETE', path],
    ]) {
      expect((await reader.request(method, route)).status).toBe(403);
    }
    expect((await manager.delete(path)).status).toBe(204);
    expect((await manager.get(path)).status).toBe(404);
  });

  it.each([
    [{ eventTypes: [] }, /eventTypes must have at least 1/],
    [{ eventTypes: ['task.created'] }, /eventTypes item 0 must be one of: contract.started/],
    [{ url: 'http://partner.example/hook' }, /must use https/],
  ])('refuses %j', async (fields, message) => {
    const valid = { url: 'http://localhost:9/hook', eventTypes: ['contract.ended'] };
    const answer = await (
      await hub.workspace()
    ).post('/webhook-endpoints', { ...valid, ...fields });

    expect([answer.status, answer.body.message]).toEqual([400, expect.stringMatching(message)]);
  });

  it('shows the secret once, and keeps it when the URL changes', async () => {
    const { api, endpoint, secret, path, start } = await register();
    const moved = await startReceiver();
    const answers = [
      await api.get('/webhook-endpoints'),
      await api.get(path),
      await api.patch(path, { url: moved.url }),
    ];
    await start();

    expect(endpoint).toMatchObject({
      eventTypes: EVENT_TYPES,
      status: 'ACTIVE',
      consecutiveFailures: 0,
      disabledAt: null,
      disabledReason: null,
    });
    expect(answers[0].body.webhookEndpoints).toEqual([endpoint]);
    expect(answers[2].body.webhookEndpoint).toEqual({ ...endpoint, url: moved.url });
    expect(answers.map(({ text }) => text).join()).not.toContain(secret);
    const [request] = await moved.received();
    expect(request.headers['x-opentrain-signature']).toBe(signatureFor(secret, request));
    expect((await register(undefined, api)).secret).not.toBe(secret);
  });

  it('sends only what follows registration, as one signed event record', async () => {
    const workspace = await hub.workspace();
    await workspace.create('/events', started);
    const { api, receiver, endpoint, secret } = await register(() => 202, workspace);
    const event = await api.create('/events', started);
    await api.settled();

    const [delivery, ...backfill] = await deliveriesOf(api, endpoint);
    const [request] = receiver.requests;
    expect([delivery.status, backfill]).toEqual(['succeeded', []]);
    expect(request.headers).toMatchObject({
      'content-type': 'application/json',
      'user-agent': 'OpenTrain-Partner-Webhooks/1.0',
      'x-opentrain-event': 'contract.started',
      'x-opentrain-delivery': delivery.id,
      'x-opentrain-signature': signatureFor(secret, request),
    });
    expect(request.json).toEqual({
      ...started,
      id: event.id,
      apiVersion: 'v1',
      createdAt: event.timestamp,
      resourceId: 'c1',
      jobId: 'j1',
    });
  });

  it('delivers each of the eight events, with the id of its resource', async () => {
    const { api, receiver } = await register();
    for (const type of EVENT_TYPES) await api.publish(type, catalogue.get(type).example);

    const bodies = (await receiver.received(8)).map(({ json }) => json);
    expect(bodies.map(({ type }) => type).sort()).toEqual(EVENT_TYPES.toSorted());
    expect(bodies.filter(({ resourceId }) => !resourceId)).toEqual([]);
  });

  it('tries five times with one id and a fresh signature, and follows no redirect', async () => {
    const elsewhere = await startReceiver();
    const redirect = () => ({ status: 307, headers: { location: elsewhere.url } });
    const { api, receiver, endpoint, secret, start } = await register(redirect);
    await start();

    const { waits, delivery } = await followRetries(hub, api, endpoint);
    const last = receiver.requests.at(-1);
    expect(waits).toEqual([60, 300, 1800, 7200]);
    expect(delivery.status).toBe('failed');
    expect(receiver.requests.map(({ headers }) => headers['x-opentrain-delivery'])).toEqual(
      Array(5).fill(delivery.id),
    );
    expect(last.headers['x-opentrain-signature']).toBe(signatureFor(secret, last));
    expect(elsewhere.requests).toEqual([]);
  });

  it('waits 10 seconds', () => expectTimeout(hub, 'opentrain', 10_000));

  it('counts failures again from 0 after a success', async () => {
    const registered = await register(() => 500);
    const { api, receiver, read, start } = registered;
    await failTogether(registered, 2);
    expect(await read()).toMatchObject({ consecutiveFailures: 2 });

    receiver.answer = () => 200;
    await start();
    await api.settled();
    expect(await read()).toMatchObject({ consecutiveFailures: 0 });
  });

  it('is disabled by ten failed deliveries, and recovers by PATCH and redelivery', async () => {
    const registered = await register(() => 500);
    const { api, receiver, endpoint, path, read, start } = registered;
    const statuses = async () => (await deliveriesOf(api, endpoint)).map(({ status }) => status);
    await failTogether(registered, 9);
    expect(await read()).toMatchObject({ status: 'ACTIVE', consecutiveFailures: 9 });

    // The tenth is at its last attempt while an eleventh still has retries to come.
    await failTogether(registered, 1, 4);
    await failTogether(registered, 1, 1);
    hub.clock.advance(120 * 60_000);
    await api.settled();
    await start();
    expect(await read()).toMatchObject({
      status: 'DISABLED',
      consecutiveFailures: 10,
      disabledAt: hub.clock.now().toISOString(),
      disabledReason: '10 consecutive failures',
    });
    expect(await statuses()).toEqual(Array(11).fill('failed'));
    expect((await api.post(`${path}/redeliver`)).status).toBe(409);

    receiver.answer = () => 200;
    const active = {
      status: 'ACTIVE',
      consecutiveFailures: 0,
      disabledAt: null,
      disabledReason: null,
    };
    expect((await api.patch(path, { status: 'ACTIVE' })).body.webhookEndpoint).toMatchObject(
      active,
    );
    expect(await api.create(`${path}/redeliver`)).toMatchObject({
      webhookEndpoint: active,
      requeued: 11,
    });
    await api.settled();
    expect(await statuses()).toEqual(Array(11).fill('succeeded'));
  });

  it('redelivers one delivery, even one that succeeded', async () => {
    const { api, receiver, endpoint, path, start } = await register();
    await start(2);
    await api.settled();
    const [{ id }] = await deliveriesOf(api, endpoint);

    expect(await api.create(`${path}/redeliver`)).toMatchObject({ requeued: 0 });
    expect(await api.create(`${path}/redeliver`, { deliveryId: id })).toMatchObject({
      requeued: 1,
    });
    await afterAttempts(api, endpoint, 2);
    expect(
      receiver.requests.slice(2).map(({ headers }) => headers['x-opentrain-delivery']),
    ).toEqual([id]);
  });
}
