import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { systemContext } from '../../../src/auth/request-context.js';
import { EventLog } from '../../../src/events/event-log.js';
import { Capacity } from '../../../src/outbound/delivery/dispatch/capacity.js';
import { Claimer } from '../../../src/outbound/delivery/dispatch/claimer.js';
import { DirectRecorder } from '../../../src/outbound/delivery/dispatch/direct-recorder.js';
import { DirectSender } from '../../../src/outbound/delivery/dispatch/direct-sender.js';
import { Dispatcher } from '../../../src/outbound/delivery/dispatch/dispatcher.js';
import { eventually } from '../../support/eventually.js';
import { useHub } from '../../support/hub.js';
import { numbersAt, publishWithoutJob, setUp as setUpOn } from './set-up.js';

const hub = useHub();
const setUp = (fields, answer) => setUpOn(hub, fields, answer);
afterEach(() => {
  jest.restoreAllMocks();
  hub.clock.rewind();
});

describe("a delivery that is claimed in its event's commit", () => {
  /** A slow moment brings a job, which ends the short way, so this tries until one has taken it. */
  async function deliverTheShortWay({ ws, deliveries }, prepare = () => {}) {
    const records = jest.spyOn(hub.app.get(DirectRecorder), 'record');
    await eventually(async () => {
      records.mockClear();
      await prepare();
      await ws.publish('order.placed', { n: 1 });
      await eventually(async () => expect((await deliveries())[0].status).toBe('succeeded'));
      expect(await records.mock.results[0]?.value).toBe(true);
    });
  }

  it('leaves no lease or wake-up, and counts as a success', async () => {
    const made = await setUp();
    const { ws, receiver, webhook, path, deliveries } = made;
    await deliverTheShortWay(made);

    const left = `SELECT flow -> 'leases' AS leases,
      (SELECT count(*) FROM webhook_wakeups WHERE webhook_id = id) AS wakeups
      FROM webhooks WHERE id = $1`;
    expect(await hub.db.query(left, [webhook.id])).toEqual([{ leases: [], wakeups: 0 }]);
    expect((await ws.read(path)).lastTriggeredAt).toBe((await deliveries())[0].lastAttemptAt);
    await eventually(async () =>
      expect((await ws.read(`${path}/stats`)).succeeded).toBe(receiver.requests.length),
    );
  });

  it("leaves its webhook's health as a job's success does", async () => {
    const markFailing = ({ webhook }) =>
      hub.db.query(
        `UPDATE webhooks SET consecutive_failures = 2, last_error = 'HTTP 500' WHERE id = $1`,
        [webhook.id],
      );
    const [short, byJob] = [await setUp(), await setUp({ ordered: true })];
    await deliverTheShortWay(short, () => markFailing(short));
    await markFailing(byJob);
    await byJob.ws.publish('order.placed');
    await byJob.ws.settled();

    for (const { ws, path } of [short, byJob]) {
      expect(await ws.read(path)).toMatchObject({ consecutiveFailures: 0, lastError: null });
    }
  });

  /** A webhook that has had a delivery, so that its settings are at hand. Jobs do nothing. */
  async function withoutJobs(fields) {
    const made = await setUp(fields);
    await made.ws.publish('order.placed', { n: 0 });
    await made.ws.settled();
    const jobs = jest.spyOn(hub.app.get(Dispatcher), 'serve').mockResolvedValue();
    return { ...made, jobs, sends: jest.spyOn(hub.app.get(DirectSender), 'send') };
  }

  it('does not pass a backlog', async () => {
    const { ws, receiver, jobs, sends } = await withoutJobs();
    await publishWithoutJob(hub, ws, { n: 1 });
    hub.clock.advance(1000);
    await ws.publish('order.placed', { n: 2 });
    expect(sends).not.toHaveBeenCalled();

    jobs.mockRestore();
    await ws.settled();
    expect(numbersAt(receiver).toSorted()).toEqual([0, 1, 2]);
  });

  const lease = { id: 1, worker: 'other', dueFrom: 0, until: 2 ** 42, positions: '' };
  const leaseOf = (slots) => ({ ...lease, slots });
  it.each([
    ['has a slot left', true, () => ({ leases: [leaseOf(3)] })],
    ['has no slot left', false, () => ({ leases: [leaseOf(3), leaseOf(1)] })],
    ['has rested', true, (now) => ({ restUntil: now - 1 })],
    ['is resting', false, (now) => ({ restUntil: now + 60_000 })],
    ['has a retry to come', true, (now) => ({ nextDueAt: now + 60_000 })],
    ['has a retry that is late', false, (now) => ({ nextDueAt: now - 1000 })],
    ['is in an outage', false, (now) => ({ outage: { since: now, latest: now } })],
  ])('by a webhook that %s: %s', async (_, isClaimed, flowAt) => {
    const { ws, receiver, webhook, jobs, sends } = await withoutJobs({ maxConcurrency: 4 });
    const setFlow = (flow) =>
      hub.db.query('UPDATE webhooks SET flow = $2 WHERE id = $1', [webhook.id, flow]);
    await setFlow(flowAt(hub.clock.now().getTime()));
    await ws.publish('order.placed', { n: 1 });
    expect(sends).toHaveBeenCalledTimes(isClaimed ? 1 : 0);
    if (!isClaimed) expect(jobs).toHaveBeenCalledWith(webhook.id, undefined);

    await receiver.received(isClaimed ? 2 : 1);
    if (!isClaimed) await setFlow({});
    jobs.mockRestore();
    await ws.settled();
    expect(numbersAt(receiver)).toEqual([0, 1]);
  });

  it('gives its memory back when it is refused, and when its commit fails', async () => {
    const { ws, webhook, jobs } = await withoutJobs();
    const capacity = hub.app.get(Capacity);
    const [reserve, release] = [jest.spyOn(capacity, 'reserve'), jest.spyOn(capacity, 'release')];
    await hub.db.query('UPDATE webhooks SET failed_attempts = 1 WHERE id = $1', [webhook.id]);
    await ws.publish('order.placed');
    const failing = hub.db.transaction(async (tx) => {
      const draft = { type: 'order.placed', data: {}, origin: 'published' };
      await hub.app.get(EventLog).append(tx, systemContext(ws.id), [draft]);
      tx.beforeCommit(async () => tx.queue('SELECT 1 / 0'));
    });
    await expect(failing).rejects.toThrow('division by zero');

    const reserved = reserve.mock.calls.map(([{ bytes }]) => bytes);
    expect(reserved).toHaveLength(2);
    expect(release.mock.calls.map(([, bytes]) => bytes)).toEqual(reserved);
    jobs.mockRestore();
    await ws.settled();
  });

  it("waits only briefly for this process's lock on its webhook", async () => {
    const { ws, receiver, webhook, jobs, sends } = await withoutJobs();
    jobs.mockRestore();
    const claimer = hub.app.get(Claimer);
    // This job holds its lock until the publish has been acknowledged.
    jest.spyOn(claimer, 'claim').mockImplementationOnce(async (...args) => {
      await ws.publish('order.placed');
      return claimer.claim(...args);
    });
    await hub.app.get(Dispatcher).serve(webhook.id);

    expect(await receiver.received(2)).toHaveLength(2);
    expect(sends).not.toHaveBeenCalled();
  });

  it('leaves the wake-up of a retry that was waiting before it', async () => {
    const made = await setUp({ retrySchedule: [3600] }, () => 500);
    const { ws, receiver, deliveries } = made;
    await ws.publish('order.placed', { n: 0 });
    await eventually(async () => expect((await deliveries())[0].attemptCount).toBe(1));
    receiver.answer = () => 200;
    await deliverTheShortWay(made);

    hub.clock.advance(3_600_000);
    await ws.settled();
    expect(numbersAt(receiver).at(-1)).toBe(0);
  });

  it('is sent again if it is redelivered while in flight', async () => {
    let release;
    // The first event of a tenant is claimed there, since its webhooks have just been read.
    const tenantId = randomUUID();
    const hold = () => new Promise((resolve) => (release = resolve));
    const { ws, receiver, path, deliveries } = await setUp({ tenantId }, hold);
    const records = jest.spyOn(hub.app.get(DirectRecorder), 'record');
    await ws.publish('order.placed', {}, { tenantId });
    await receiver.received();
    receiver.answer = () => 200;
    await ws.create(`${path}/redeliver`, { deliveryId: (await deliveries())[0].id });
    release(200);
    await ws.settled();
    expect(await records.mock.results[0].value).toBe(false);
    expect(await deliveries()).toMatchObject([{ status: 'succeeded', attemptCount: 2 }]);
  });
});
