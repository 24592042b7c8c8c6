import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, it } from '@jest/globals';
import { CHECKOUT } from '../cli/processes.js';
import { eventually } from '../support/eventually.js';
import { useHub } from '../support/hub.js';
import { describeWith } from '../support/programs.js';
import { startReceiver } from '../support/receiver.js';
import { startRedis } from '../support/redis.js';

const EXAMPLES = join(CHECKOUT, 'examples', 'monitoring');
const textOf = (...path) => readFileSync(join(...path), 'utf8');

describeWith('redis-server', 'the metrics', () => {
  let redis;
  const hub = useHub(async () => {
    redis = await startRedis();
    return { env: { REDIS_URL: redis.url }, works: false };
  });
  afterAll(() => redis.stop());

  const scrape = async (ws) => (await ws.get(`${hub.url}/metrics`)).text;
  const gauge = async (ws, name) =>
    Number(new RegExp(`^hookwright_${name} (.+)$`, 'm').exec(await scrape(ws))[1]);

  it('include each that the alert rules, the dashboard and the documentation name', async () => {
    const types = [...(await scrape(await hub.workspace())).matchAll(/^# TYPE (\w+) (\w+)/gm)];
    const names = types.map(([, name]) => name);
    const series = types.map(([, name, type]) => (type === 'histogram' ? `${name}_bucket` : name));
    for (const file of ['alerts.yml', 'grafana-dashboard.json']) {
      const named = textOf(EXAMPLES, file).match(/\b(hookwright|process|nodejs)_\w+/g);
      expect(named.length).toBeGreaterThan(5);
      expect(named.filter((name) => !series.includes(name))).toEqual([]);
    }
    const page = textOf(CHECKOUT, 'docs', 'operating', 'monitoring.md');
    const ours = names.flatMap((name) => name.match(/(?<=^hookwright_).+/) ?? []);
    expect(ours.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });

  it('show deliveries that no worker sends, and webhooks that disabled themselves', async () => {
    const ws = await hub.workspace();
    const gone = await startReceiver(() => 410);
    await ws.webhook(gone, { events: ['held.up'], paused: true });
    await ws.webhook(gone, { enabled: false });
    await ws.webhook(gone, {
      events: ['is.retried'],
      retrySchedule: [86_400],
      url: (await startReceiver(() => 500)).url,
    });
    for (const tenantId of [undefined, 'a', 'b']) {
      await ws.webhook(gone, { events: ['is.due'], format: 'standard', tenantId });
    }
    await ws.publish('held.up');
    hub.clock.advance(3_600_000);
    await ws.publish('is.retried');
    for (const tenantId of ['a', 'b']) await ws.publish('is.due', {}, { tenantId });
    hub.clock.advance(600_000);
    expect(await gauge(ws, 'backlog_due_oldest_seconds')).toBeGreaterThanOrEqual(600);
    expect(await gauge(ws, 'backlog_due_oldest_seconds')).toBeLessThan(3600);
    expect(await gauge(ws, 'database_pool_waiting')).toBe(0);
    expect(await gauge(ws, 'database_size_bytes')).toBeGreaterThan(1_000_000);

    const worker = await hub.sibling({ serves: false });
    await eventually(async () => {
      const names = [
        'backlog_due_oldest_seconds',
        'backlog_deliveries',
        'webhooks_disabled',
        'tenant_webhooks_disabled',
      ];
      expect(await Promise.all(names.map((name) => gauge(ws, name)))).toEqual([0, 2, 1, 2]);
    }).finally(() => worker.stop());
  });

  it("do not call a delivery late that waits for its format's rate limit", async () => {
    const ws = await hub.workspace();
    const chat = await startReceiver();
    await ws.webhook(chat, { events: ['is.paced'], format: 'discord' });
    for (let n = 0; n < 10; n++) await ws.publish('is.paced');
    hub.clock.advance(600_000);
    expect(await gauge(ws, 'backlog_due_oldest_seconds')).toBeGreaterThanOrEqual(600);

    const worker = await hub.sibling({ serves: false });
    await eventually(() => expect(chat.requests).not.toEqual([])).finally(() => worker.stop());
    expect(chat.requests.length).toBeLessThan(10);
    expect(await gauge(ws, 'backlog_due_oldest_seconds')).toBeLessThan(60);
  });

  it('show that Redis is down', async () => {
    const ws = await hub.workspace();
    expect(await gauge(ws, 'queue_up')).toBe(1);
    await redis.stop();
    await eventually(async () => expect(await gauge(ws, 'queue_up')).toBe(0));
    await redis.start();
    await eventually(async () => expect(await gauge(ws, 'queue_up')).toBe(1));
  });
});

describeWith('promtool', 'the Prometheus examples', () => {
  it.each([
    'check config --syntax-only prometheus.yml',
    'check rules alerts.yml',
    'test rules alerts.test.yml',
  ])('pass promtool %s', async (command) => {
    const { stdout } = await promisify(execFile)('promtool', command.split(' '), { cwd: EXAMPLES });
    expect(stdout).toContain('SUCCESS');
  });
});
