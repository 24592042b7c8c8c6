import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, jest } from '@jest/globals';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { startReceiver } from '../support/receiver.js';
import { logInAsPrinted, runMainJob } from './main-job.js';
import {
  CHECKOUT,
  cleanUp,
  freePort,
  hookwright,
  postmasterOf,
  processesIn,
  Running,
  takePort,
  tempFolder,
  until,
  urlOf,
} from './processes.js';

jest.setTimeout(180_000);
afterAll(cleanUp);

const KEY = 'a key for tests only, long enough to pass';

async function expectRefusal(running, complaint) {
  const { code, stdout, stderr } = await running.result();
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr.split('\n')).toEqual([expect.stringContaining(complaint), '']);
}

describe('one data folder, from its first start', () => {
  const settings = { HOOKWRIGHT_DATA_DIR: join(tempFolder(), 'my data') };
  const dataDir = settings.HOOKWRIGHT_DATA_DIR;
  let server, api;

  it('prints credentials that work, and runs the main job', async () => {
    const env = { PATH: process.env.PATH, PORT: '0', ...settings };
    server = new Running('npm', ['start', '--', '--dev'], { cwd: CHECKOUT, env });
    api = await logInAsPrinted(server);
    await runMainJob(api);
    expect(statSync(join(dataDir, 'secret.key')).mode & 0o777).toBe(0o600);
  });

  it('refuses a second server on the folder, and goes on', async () => {
    await expectRefusal(hookwright(['serve'], settings), 'Another Hookwright server is using');
    expect((await api.get(`${api.origin}/health/ready`)).status).toBe(200);
  });

  it('gives `token` a scoped token while it runs', async () => {
    const args = ['token', '--name', 'CI', '--scopes', 'events:publish', '--expires-in-days', '2'];
    const { code, stdout } = await hookwright(args, settings).result();
    const ci = new Client(api.origin, stdout.trim());

    expect(code).toBe(0);
    expect((await ci.post('/events', { type: 'build.passed', data: {} })).status).toBe(202);
    expect((await ci.get('/members')).status).toBe(403);
    const [listed] = (await api.read('/api-tokens')).data;
    expect(listed.name).toBe('CI');
    expect(Math.round((Date.parse(listed.expiresAt) - Date.now()) / 3_600_000)).toBe(48);
  });

  it('runs beside a second instance, whose password survives a failed first start', async () => {
    const other = { HOOKWRIGHT_DATA_DIR: join(tempFolder(), 'other'), PORT: await freePort() };
    const failing = hookwright(['serve'], other);
    // The folder appears after the early check of the port, and long before the server listens.
    await until(() => existsSync(other.HOOKWRIGHT_DATA_DIR));
    await takePort(other.PORT);
    expect(await failing.exited).toBe(1);
    expect(failing.stderr).toContain('is already in use');

    const second = hookwright(['serve'], { ...other, PORT: '0' });
    const login = {
      email: 'admin@example.com',
      password: await failing.prints(/Password: +(\S+)/),
    };
    expect((await new Client(await urlOf(second)).post('/auth/login', login)).status).toBe(200);
    expect((await new Client(api.origin).post('/auth/login', login)).status).toBe(401);
    expect(await second.ctrlC()).toBe(0);
  });

  it('on Ctrl-C finishes the delivery in flight, then leaves nothing running', async () => {
    let respond;
    const receiver = await startReceiver(() => new Promise((resolve) => (respond = resolve)));
    const slow = { name: 'Slow', url: receiver.url, events: ['job.slow'], timeoutMs: 30_000 };
    await api.create('/webhooks', slow);
    await api.create('/events', { type: 'job.slow', data: {} });
    await receiver.received(1);

    const exited = server.ctrlC();
    await server.prints(/Stopping/);
    respond(200);
    expect(await exited).toBe(0);
    expect(processesIn(dataDir)).toEqual([]);
  });

  it('refuses another secret key, and leaves nothing running', async () => {
    const running = hookwright(['serve'], { ...settings, HOOKWRIGHT_SECRET_KEY: KEY });
    await expectRefusal(running, 'HOOKWRIGHT_SECRET_KEY is not the key');
    expect(processesIn(dataDir)).toEqual([]);
  });

  it('takes a new password while stopped, and starts again with its data', async () => {
    const reset = await hookwright(['reset-password'], settings).result();
    const [, email, password] = /for (\S+): (\S+)/.exec(reset.stdout);
    expect(processesIn(dataDir)).toEqual([]);

    server = hookwright(['serve'], settings);
    const url = await urlOf(server);
    expect(server.stdout).not.toContain('Password:');
    expect((await new Client(url, api.token).get('/members')).status).toBe(401);
    const { accessToken } = await new Client(url).create('/auth/login', { email, password });
    api = new Client(url, accessToken);

    const slow = (await api.read('/webhooks')).data.find(({ name }) => name === 'Slow');
    const { data } = await api.read(`/webhooks/${slow.id}/deliveries`);
    expect(data.map(({ status }) => status)).toEqual(['succeeded']);
  });

  it('without --dev refuses a webhook to this machine', async () => {
    const local = { name: 'Local', url: api.origin, events: ['*'] };
    expect((await api.post('/webhooks', local)).body.hint).toContain('HOOKWRIGHT_ALLOW_TARGETS');
  });

  it('serves again by itself after its PostgreSQL is killed', async () => {
    process.kill(postmasterOf(dataDir), 'SIGKILL');
    await server.prints(/Starting it again/);
    await until(async () => (await api.get('/members')).status === 200);
  });

  it('keeps what it accepted before `kill -9`', async () => {
    const { id } = await api.create('/tasks', { title: 'Survive' });
    await server.signal('SIGKILL');

    server = hookwright(['serve'], settings);
    api = new Client(await urlOf(server), api.token);
    expect((await api.read(`/tasks/${id}`)).title).toBe('Survive');
    expect(await server.signal('SIGTERM')).toBe(0);
    expect(processesIn(dataDir)).toEqual([]);
  });
});

describe('a start that cannot succeed', () => {
  it('names a taken port before it creates anything', async () => {
    const { port } = await takePort();
    const dataDir = join(tempFolder(), 'data');
    const running = hookwright(['serve'], { PORT: port, HOOKWRIGHT_DATA_DIR: dataDir });
    await expectRefusal(running, `Port ${port} on 127.0.0.1 is already in use`);
    expect(existsSync(dataDir)).toBe(false);
  });

  it('names a bad or missing setting', async () => {
    const file = join(tempFolder(), 'a file');
    writeFileSync(file, '');
    for (const [settings, complaint] of [
      [{ PORT: 'http' }, 'PORT must be a whole number from 0 to 65535'],
      [{ DATABASE_URL: 'postgres://127.0.0.1/hub' }, 'HOOKWRIGHT_SECRET_KEY is required'],
      [{ HOOKWRIGHT_DATA_DIR: file }, `The data folder ${file} cannot be used`],
    ]) {
      await expectRefusal(hookwright(['serve'], settings), complaint);
    }
  });

  it('names an unreachable database, but not its password', async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const DATABASE_URL = `postgres://hub:hunter2@${address}/hub`;
    const running = hookwright(['serve'], { DATABASE_URL, HOOKWRIGHT_SECRET_KEY: KEY });
    await expectRefusal(running, `Cannot connect to PostgreSQL at ${address}`);
    expect(running.stderr).not.toContain('hunter2');
  });
});

it('migrates on request, once, with no secret key', async () => {
  const settings = { DATABASE_URL: await createDatabase() };
  const first = await hookwright(['migrate'], settings).result();
  expect(first).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Applied /) });
  const second = await hookwright(['migrate'], settings).result();
  expect(second).toMatchObject({ code: 0, stdout: 'The database is up to date.\n' });
});
