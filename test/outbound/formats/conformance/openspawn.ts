import { expect, it } from '@jest/globals';
import {
  afterAttempts,
  expectTimeout,
  followRetries,
  hexHmac,
  ISO_TIME,
  subscribe,
  UUID,
} from '../deliveries.js';

export function openspawn(hub) {
  it('is the default, and sends the event record with its headers and signature', async () => {
    const fields = { secret: 'my-shared-secret', events: ['task.created', 'task.done'] };
    const { api, receiver, webhook } = await subscribe(hub, fields);
    const task = await api.create('/tasks', { title: 'Café ☕' });

    const [{ headers, body, json }] = await receiver.received();
    const delivery = await afterAttempts(api, webhook, 1);
    expect(webhook).toMatchObject({ format: 'openspawn', hookType: 'post' });
    expect(headers).toMatchObject({
      'content-type': 'application/json',
      'x-bikinibottom-signature': `sha256=${hexHmac('my-shared-secret', body)}`,
      'x-bikinibottom-event': 'task.created',
      'x-bikinibottom-delivery': delivery.id,
      'x-bikinibottom-hook-type': 'post',
    });
    expect(json).toEqual({
      event: 'task.created',
      timestamp: expect.stringMatching(ISO_TIME),
      data: {
        id: expect.stringMatching(UUID),
        actorId: api.admin.id,
        entityType: 'task',
        entityId: task.id,
        severity: 'info',
        data: { task: expect.objectContaining({ id: task.id, title: 'Café ☕' }) },
        createdAt: json.timestamp,
      },
    });
  });

  it('marks a pre-hook as one, and signs it alike', async () => {
    const fields = { hookType: 'pre', canBlock: true, events: ['task.close'] };
    const { api, receiver, webhook } = await subscribe(hub, fields, () => ({
      body: { allow: false },
    }));
    const task = await api.create('/tasks', { title: 'Needs sign-off' });

    expect((await api.post(`/tasks/${task.id}/transition`, { status: 'done' })).status).toBe(403);
    const [{ headers, body, json }] = receiver.requests;
    expect(headers).toMatchObject({
      'x-bikinibottom-signature': `sha256=${hexHmac(webhook.secret, body)}`,
      'x-bikinibottom-event': 'task.close',
      'x-bikinibottom-hook-type': 'pre',
    });
    expect(json.data).toMatchObject({ entityType: 'task', data: { task: { id: task.id } } });
  });

  it('sends a test event with its fixed message', async () => {
    const { api, receiver, webhook } = await subscribe(hub, { events: ['task.done'] });
    await api.create(`/webhooks/${webhook.id}/test`);

    const message = 'This is a test webhook from OpenSpawn';
    expect(receiver.requests[0].json).toMatchObject({ event: 'test', data: { message } });
  });

  it('waits 5 seconds', () => expectTimeout(hub, 'openspawn', 5000));

  it('retries for three days, a little later than scheduled at most', async () => {
    const { api, webhook } = await subscribe(hub, { events: ['a.b'] }, () => 404);
    await api.publish('a.b');

    const { waits, delivery } = await followRetries(hub, api, webhook);
    const scheduled = [5, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000, 86_400];
    expect(delivery.status).toBe('failed');
    expect(waits.map((wait, n) => wait >= scheduled[n] && wait <= scheduled[n] * 1.1)).toEqual(
      scheduled.map(() => true),
    );
  });

  it('is disabled by 10 failures in a row, and says why', async () => {
    const { api, webhook } = await subscribe(
      hub,
      { events: ['a.b'], retrySchedule: [] },
      () => 500,
    );
    const fail = async (count) => {
      await api.create('/events/batch', { events: Array(count).fill({ type: 'a.b', data: {} }) });
      await api.settled();
      return api.read(`/webhooks/${webhook.id}`);
    };

    expect(await fail(9)).toMatchObject({ enabled: true });
    expect(await fail(1)).toMatchObject({ enabled: false, lastError: 'HTTP 500' });
    expect((await api.patch(`/webhooks/${webhook.id}`, { enabled: true })).body.enabled).toBe(true);
  });
}
