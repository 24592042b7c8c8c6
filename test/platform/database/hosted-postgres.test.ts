import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import pg from 'pg';
import { StartupError } from '../../../src/platform/config/startup-error.js';
import { inspectServer } from '../../../src/platform/database/inspect-server.js';
import { migrate } from '../../../src/platform/database/migrate.js';
import { cleanUp, tempFolder } from '../../cli/processes.js';
import { TEST_CERTIFICATES } from '../../support/certificates.js';
import { createDatabase } from '../../support/database.js';
import { eventually } from '../../support/eventually.js';
import { Hub } from '../../support/hub.js';
import { describeWith } from '../../support/programs.js';
import { startReceiver } from '../../support/receiver.js';
import {
  describeWithSystemPostgres,
  startCluster,
  startPgBouncer,
  stopClusters,
} from '../../support/system-postgres.js';

const AWKWARD_DEFAULTS = [
  `default_transaction_isolation = 'repeatable read'`,
  `DateStyle = 'German'`,
  `TimeZone = 'Asia/Kathmandu'`,
  'extra_float_digits = -10',
  'array_nulls = off',
  'synchronous_commit = off',
  `lock_timeout = '1ms'`,
];
const defaultsFor = (database) =>
  AWKWARD_DEFAULTS.map((setting) => `ALTER DATABASE ${database} SET ${setting}`);

/** The one line with which the start is refused. */
async function refusalOf(url) {
  const error = await migrate(url).catch((error) => error);
  expect(error).toBeInstanceOf(StartupError);
  expect(error.message).not.toMatch(/\n|secret|hunter2/);
  return error.message;
}

/** Who connects, and whether over TLS. */
async function connectionOf(url) {
  const client = new pg.Client((await inspectServer(url)).config);
  await client.connect();
  const { rows } = await client.query(
    'SELECT user, ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
  );
  await client.end();
  return rows[0];
}

/** Concurrent writes to the same rows, deliveries, times and floats. */
async function expectToWork(DATABASE_URL, env = {}) {
  const hub = await new Hub().start({ env: { DATABASE_URL, ...env } });
  try {
    const [ws, receiver] = [await hub.workspace(), await startReceiver()];
    const webhook = await ws.webhook(receiver, { events: ['task.created', 'order.placed'] });
    await Promise.all(
      Array.from({ length: 10 }, (_, n) => [
        ws.publish('order.placed', { n, text: '日本語 🪝' }),
        ws.create('/tasks', { title: `No. ${n}` }),
        ws.create('/members', { name: `No. ${n}`, voteWeight: 1.234 }),
      ]).flat(),
    );
    await receiver.received(20);
    await ws.settled();

    expect(receiver.requests).toHaveLength(20);
    expect((await ws.read(`/webhooks/${webhook.id}`)).createdAt).toBe(webhook.createdAt);
    expect((await ws.read('/members')).data.at(-1).voteWeight).toBe(1.234);
    expect(await hub.db.query('SHOW synchronous_commit')).toEqual([{ synchronous_commit: 'on' }]);
    expect(hub.logs.filter(({ level }) => level === 'error')).toEqual([]);
    if (env.HOOKWRIGHT_CONFIG) {
      await eventually(() =>
        expect(hub.logs.map(({ msg }) => msg)).toContain('synced the config file'),
      );
    }
  } finally {
    await hub.stop();
  }
}

describeWithSystemPostgres("a host's PostgreSQL", () => {
  let cluster;
  const urlOf = (rest, login = 'hookwright:secret', host = '127.0.0.1') =>
    `postgres://${login}@${host}:${cluster.port}/${rest}`;
  beforeAll(async () => {
    cluster = await startCluster({ tls: true });
  });
  afterAll(() => stopClusters().then(cleanUp));

  describe('over TLS', () => {
    const ca = `sslrootcert=${TEST_CERTIFICATES.ca}`;

    it.each([
      ['', true],
      ['sslmode=disable', false],
      ['sslmode=allow', false],
      ['sslmode=prefer', true],
      ['sslmode=require', true],
      ['sslmode=require&channel_binding=require', true],
      [`sslmode=verify-full&${ca}`, true],
    ])('connects with ?%s as psql does', async (query, ssl) => {
      expect(await connectionOf(urlOf(`hookwright?${query}`))).toMatchObject({ ssl });
    });

    it('checks the authority with verify-ca, and the name too with verify-full', async () => {
      const byOtherName = (query) => urlOf(`hookwright?${query}`, undefined, 'localhost');
      expect(await connectionOf(byOtherName(`sslmode=verify-ca&${ca}`))).toMatchObject({
        ssl: true,
      });
      expect(await refusalOf(byOtherName(`sslmode=verify-full&${ca}`))).toMatch(/altnames/);
      expect(await refusalOf(urlOf('hookwright?sslmode=verify-full'))).toMatch(/sslrootcert=FILE/);
    });

    it('does not fall back to plain text with require', async () => {
      expect(await refusalOf(`${await createDatabase()}?sslmode=require`)).toMatch(/Turn TLS on/);
    });
  });

  it('takes a password as it was pasted', async () => {
    await cluster.sql([`CREATE USER pasted PASSWORD '50%#o/f?f@' IN ROLE hookwright`]);
    expect(await connectionOf(urlOf('hookwright', 'pasted:50%#o/f?f@'))).toMatchObject({
      user: 'pasted',
    });
  });

  it("takes each form of a socket's URL", async () => {
    const { socketFolder: folder, port } = cluster;
    for (const url of [
      `postgres://hookwright@/hookwright?host=${folder}&port=${port}`,
      `postgresql:///hookwright?host=${folder}&port=${port}&user=hookwright&sslmode=require`,
      `postgres://hookwright@${encodeURIComponent(folder)}:${port}/hookwright`,
    ]) {
      expect(await connectionOf(url)).toEqual({ user: 'hookwright', ssl: false });
    }
  });

  it.each([
    ['hookwright', 'hookwright:hunter2', /password authentication failed/],
    ['hookwright', 'hookwright', /asks for a password, and DATABASE_URL has none/],
    ['missing', undefined, /does not exist. Create it/],
    ['hookwright?sslmode=required', undefined, /sslmode of DATABASE_URL must be/],
    ['hookwright?sslrootcert=/missing.pem', undefined, /\/missing.pem cannot be read/],
    ['hookwright?options=-c%20default_transaction_read_only%3Don', undefined, /is read-only/],
  ])('is refused at /%s as %s', async (rest, login, message) => {
    expect(await refusalOf(urlOf(rest, login))).toMatch(message);
  });

  it('says what to run for a user who is not the owner, and that works', async () => {
    await cluster.sql(['CREATE DATABASE shared']);
    const [, command] = /run there: (.*)/.exec(await refusalOf(urlOf('shared')));
    expect(command).toBe('GRANT CREATE ON SCHEMA public TO hookwright;');

    await cluster.sql([command, 'CREATE TABLE accounts ()'], 'shared');
    expect(await refusalOf(urlOf('shared'))).toMatch(
      /"accounts" already exists. Another application/,
    );
  });

  it('says what to run for a LATIN1 database, and only warns if it is in use', async () => {
    await cluster.sql([
      `CREATE DATABASE latin OWNER hookwright TEMPLATE template0 ENCODING 'LATIN1' LOCALE 'C'`,
    ]);
    const [command] = /CREATE DATABASE.*/.exec(await refusalOf(urlOf('latin')));
    await cluster.sql([command]);
    expect((await inspectServer(urlOf('new_name'))).warnings).toEqual([]);

    await cluster.sql(['CREATE TABLE webhook_deliveries ()'], 'latin');
    expect((await inspectServer(urlOf('latin'))).warnings).toEqual([
      expect.stringMatching(/LATIN1.*Dump it/),
    ]);
  });

  describeWith('pgbouncer', 'behind PgBouncer, with defaults that would change results', () => {
    let pooled;
    beforeAll(async () => {
      for (const name of ['session', 'transaction']) {
        await cluster.sql([`CREATE DATABASE ${name} OWNER hookwright`, ...defaultsFor(name)]);
      }
      await cluster.sql(['CREATE DATABASE statement OWNER hookwright']);
      pooled = await startPgBouncer(cluster, ['session', 'transaction', 'statement']);
    });

    it('works in session mode, with prepared statements', async () => {
      expect(await inspectServer(pooled('session'))).toMatchObject({
        hasSessions: true,
        warnings: [],
      });
      await expectToWork(pooled('session'));
    });

    it('works in transaction mode, after the commands that it prints', async () => {
      const commands = (await refusalOf(pooled('transaction'))).match(/ALTER ROLE.*?;/g);
      await cluster.sql(commands);
      const restarted = await startPgBouncer(cluster, ['transaction']);
      expect(await inspectServer(restarted('transaction'))).toMatchObject({
        hasSessions: false,
        warnings: [],
      });

      const HOOKWRIGHT_CONFIG = join(tempFolder(), 'hooks.json');
      writeFileSync(HOOKWRIGHT_CONFIG, '{"hooks": []}');
      await expectToWork(restarted('transaction'), { HOOKWRIGHT_CONFIG });
    });

    it('is refused in statement mode', async () => {
      expect(await refusalOf(pooled('statement'))).toMatch(/not allowed in statement pooling mode/);
    });
  });
});
