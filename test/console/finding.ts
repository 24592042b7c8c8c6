import { expect, it } from '@jest/globals';
import { eventually } from '../support/eventually.js';
import { startReceiver } from '../support/receiver.js';

export function findingTests(hub, browser) {
  it("leads from a text in a payload to its attempt's response in one search and two clicks", async () => {
    const workspace = await hub.workspace();
    const receiver = await startReceiver(({ text }) =>
      text.includes('deal') ? { status: 422, body: 'Unknown coupon' } : 200,
    );
    await workspace.webhook(receiver, { retrySchedule: [] });
    await workspace.publish('order.placed', { note: 'Zoë’s <b>100%_off</b> "deal"' });
    await workspace.publish('order.placed', { other: 'Zoë’s <b>100 percent off' });
    await workspace.settled();
    const user = await browser.admin(workspace, '/members');

    await user.page.keyboard.press('/');
    await user.search('ZOË’s <b>100%_');
    await user.sees('Showing 1 result.');
    expect(await user.page.locator('mark').allTextContents()).toEqual(['Zoë’s <b>100%_']);
    expect(await user.violations()).toEqual([]);
    await user.page.getByRole('option', { name: 'order.placed' }).click();
    await user.page.getByRole('cell', { name: 'HTTP 422' }).click();
    await user.page.getByRole('figure', { name: 'HTTP 422' }).getByText('Unknown coupon').waitFor();
  });

  it('opens a pasted id, a name or a type from the keyboard', async () => {
    const workspace = await hub.workspace();
    const webhook = await workspace.webhook(await startReceiver(), { name: 'Billing' });
    await workspace.publish('order.placed', { for: 'billing' });
    await workspace.settled();
    const [delivery] = (await workspace.read('/deliveries?eventType=order.placed')).data;
    const user = await browser.admin(workspace, '/events');
    const { keyboard } = user.page;

    await user.page.getByLabel('Text in the data').pressSequentially('a/b');
    expect(await user.page.locator('dialog').count()).toBe(0);
    for (const [text, keys, path] of [
      ['billing', ['ArrowUp', 'Enter'], '/events?q=billing'],
      [delivery.id, ['Enter'], `/deliveries/${delivery.id}`],
      ['billing', ['Enter'], `/webhooks/${webhook.id}`],
      ['order.*', ['Enter'], '/events?type=order.placed'],
    ]) {
      await keyboard.press('Control+k');
      await user.search(text);
      if (keys.length > 1) await user.sees(/Showing \d results/);
      for (const key of keys) await keyboard.press(key);
      await user.page.waitForURL(hub.url + path);
      await user.page.locator('dialog').waitFor({ state: 'detached' });
    }
  });

  it('lists events live and newest first, through filters that are in the address', async () => {
    const workspace = await hub.workspace();
    await workspace.publish('order.placed', { n: 1 }, { tenantId: 'acme' });
    await workspace.publish('invoice.paid', { n: 2 }, { tenantId: 'acme' });
    await workspace.publish('order.placed', { n: 3 });
    const user = await browser.admin(workspace, '/events?type=order.*');
    const listed = (...numbers) =>
      eventually(async () =>
        expect(await user.page.locator('.excerpt').allTextContents()).toEqual(
          numbers.map((n) => `{"n":${n}}`),
        ),
      );

    await listed(3, 1);
    await workspace.publish('order.shipped', { n: 4 }, { tenantId: 'acme' });
    await listed(4, 3, 1);
    await user.fill({ 'Tenant id': 'acme' });
    await user.page.keyboard.press('Enter');
    await listed(4, 1);
    await user.fill({ 'Text in the data': '"n":1' });
    await user.page.keyboard.press('Enter');
    await user.page.reload();
    await listed(1);
    await user.fill({ Time: { label: 'Between…' }, Until: '2020-01-01T00:00' });
    await user.press('Clear the filters');
    await listed(4, 3, 2, 1);
    expect(await user.page.getByLabel('Tenant id').inputValue()).toBe('');
  });

  it('says how far a search got, and goes on from there', async () => {
    const workspace = await hub.workspace();
    // Large events end a page early, as a long scan does.
    const padding = 'x'.repeat(240_000);
    await workspace.publish('report.oldest', { needle: 1 });
    for (let n = 0; n < 19; n++) await workspace.publish('report.large', { needle: 1, padding });
    const user = await browser.admin(workspace, '/events?q=needle');

    await user.sees('Searched back to');
    await user.press('Search further');
    await user.sees('report.oldest');
  });

  it('says why each webhook did not get an event, and erases it', async () => {
    const workspace = await hub.workspace();
    const receiver = await startReceiver();
    const add = (name, fields) => workspace.webhook(receiver, { name, ...fields });
    await add('Gets it', { events: ['order.*'] });
    await add('Tasks', { events: ['task.*'] });
    await add('Large', { events: ['order.*'], filter: 'data.total > 100' });
    const off = await add('Off', { events: ['order.*'] });
    await workspace.patch(`/webhooks/${off.id}`, { enabled: false });
    const { id } = await workspace.publish('order.placed', { total: 5 });
    hub.clock.advance(10);
    await add('New', { events: ['order.*'] });
    const user = await browser.admin(workspace, `/events/${id}`);

    await user.sees('"total": 5');
    await user.page.getByRole('table', { name: 'Deliveries' }).getByText('Gets it').waitFor();
    const missed = user.page.getByRole('table', { name: 'did not get it' });
    await eventually(async () =>
      expect(await missed.locator('td:not(.text)').allTextContents()).toEqual(
        ['New,Created later', 'Off,Disabled', 'Large,Filtered out', 'Tasks,Not subscribed'].flatMap(
          (row) => row.split(','),
        ),
      ),
    );

    await user.submit('Erase', {}, 'Erase');
    await user.sees('Erased');
    expect((await workspace.get(`/events/${id}`)).status).toBe(404);
    // The page may have been polling the event at the moment that it went.
    user.excuse('status of 404');
  });

  it('retries and cancels a span of time or a selection, each after its count', async () => {
    const workspace = await hub.workspace();
    const receiver = await startReceiver(() => 500);
    const failing = { events: ['order.*'], retrySchedule: [], disableAfterFailures: null };
    await workspace.webhook(receiver, failing);
    await workspace.webhook(receiver, failing);
    await workspace.publish('order.before');
    await workspace.settled();
    hub.clock.advance(60_000);
    const since = hub.clock.now().toISOString();
    await workspace.publish('order.during');
    await workspace.settled();
    const { id } = await workspace.webhook(receiver, { events: ['report.*'] });
    await workspace.patch(`/webhooks/${id}`, { paused: true });
    for (const n of [1, 2, 3]) await workspace.publish('report.ready', { n });
    const typesOf = async (status) =>
      (await workspace.read(`/deliveries?status=${status}`)).data.map((one) => one.eventType);
    receiver.answer = () => 200;
    const user = await browser.admin(workspace, `/deliveries?since=${since}`);

    await user.press('Retry failed');
    await user.sees('applies to 2 deliveries');
    expect(await typesOf('succeeded')).toEqual([]);
    await user.press('Retry');
    await user.sees('Queued 2 deliveries');
    await eventually(async () =>
      expect(await typesOf('succeeded')).toEqual(['order.during', 'order.during']),
    );

    await user.fill({ 'Select row 1': true, 'Select row 5': true });
    await user.sees('2 selected');
    await user.press('Cancel selected');
    await user.sees('applies to 1 delivery');
    expect(await user.violations()).toEqual([]);
    await user.press('Cancel deliveries');
    await user.sees('Cancelled 1 delivery');
    await user.press('Cancel pending');
    await user.sees('applies to 2 deliveries');
    await user.press('Cancel deliveries');
    await user.sees('Cancelled 2 deliveries');
    expect(await typesOf('pending')).toEqual([]);

    await user.fill({ 'Select this page': true });
    await user.press('Retry selected');
    await user.sees('applies to 5 deliveries');
    await user.press('Retry');
    await user.sees('Queued 5 deliveries');
    expect(await typesOf('failed')).toEqual(['order.before', 'order.before']);
  });

  it('keeps the first steps until they are done or dismissed', async () => {
    const workspace = await hub.workspace();
    const receiver = await startReceiver(() => 500);
    await workspace.webhook(receiver, { events: ['order.*'], retrySchedule: [] });
    const user = await browser.admin(workspace, '/');
    const steps = user.page.getByRole('heading', { name: 'First steps' });

    await user.sees('1 of 3 done');
    await workspace.publish('order.placed');
    await user.sees('2 of 3 done');
    await user.press('Dismiss');
    await user.page.reload();
    await user.sees('Latest failures');
    await user.loaded();
    expect(await steps.count()).toBe(0);

    await user.page.evaluate(`localStorage.removeItem('hookwright.first-steps.${workspace.id}')`);
    await user.page.reload();
    await steps.waitFor();
    receiver.answer = () => 200;
    await workspace.publish('order.placed');
    await steps.waitFor({ state: 'detached' });
  });
}
