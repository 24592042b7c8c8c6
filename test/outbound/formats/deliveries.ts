import { createHmac } from 'node:crypto';
import { afterEach, beforeEach, expect } from '@jest/globals';
import { eventually } from '../../support/eventually.js';
import { startReceiver } from '../../support/receiver.js';

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
export const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** Worked out here, so that the tests do not lean on the code that signs. */
export function hexHmac(secret, content) {
  return createHmac('sha256', secret).update(content).digest('hex');
}

/** Each test starts at the real time, which then moves only when the test moves it. */
export function useStoppedClock(hub) {
  beforeEach(() => {
    hub.clock.advance(Date.now() - hub.clock.now().getTime());
    hub.clock.stop();
  });
  afterEach(() => hub.clock.resume());
}

/** A new workspace with one webhook, aimed at a new receiver. */
export async function subscribe(hub, fields, answer = undefined) {
  const [api, receiver] = [await hub.workspace(), await startReceiver(answer)];
  return { api, receiver, webhook: await api.webhook(receiver, fields) };
}

export async function deliveriesOf(api, webhook) {
  return (await api.read(`/webhooks/${webhook.id}/deliveries`)).data;
}

/** The webhook's newest delivery, once it has had this many attempts. */
export function afterAttempts(api, webhook, count) {
  return eventually(async () => {
    const [delivery] = await deliveriesOf(api, webhook);
    expect([delivery.attemptCount, delivery.attempts.length]).toEqual([count, count]);
    return delivery;
  });
}

/** Moves the clock to each retry of the newest delivery until it ends, noting the waits in seconds. */
export async function followRetries(hub, api, webhook) {
  const waits = [];
  for (let count = 1; ; count++) {
    const delivery = await afterAttempts(api, webhook, count);
    if (delivery.status !== 'pending') return { delivery, waits };
    waits.push((new Date(delivery.nextAttemptAt) - hub.clock.now()) / 1000);
    hub.clock.advanceTo(delivery.nextAttemptAt);
  }
}

/** Checks a format's timeout, and with a shorter one, that silence counts as a failure. */
export async function expectTimeout(hub, format, timeoutMs) {
  const { api, webhook } = await subscribe(hub, { format, events: ['slow.call'] }, () => {});
  expect(webhook.timeoutMs).toBe(timeoutMs);

  await api.patch(`/webhooks/${webhook.id}`, { timeoutMs: 1000 });
  await api.publish('slow.call');
  const [attempt] = (await afterAttempts(api, webhook, 1)).attempts;
  expect(attempt).toMatchObject({ success: false, error: expect.stringContaining('1000 ms') });
}
