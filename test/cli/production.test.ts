import { afterAll, beforeAll, expect, it, jest } from '@jest/globals';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { runMainJob } from './main-job.js';
import { cleanUp, hookwright, urlOf } from './processes.js';

jest.setTimeout(180_000);
afterAll(cleanUp);

describeWith('redis-server', "docker-compose.yml's topology, as plain processes", () => {
  let redis;
  beforeAll(async () => {
    redis = await startRedis();
    expect(await redis.command('CONFIG SET requirepass redis-password')).toBe('+OK\r\n');
  });
  afterAll(() => redis.stop());

  it('runs the main job, and stops cleanly', async () => {
    const admin = { email: 'ops@example.com', password: 'chosen by the operator' };
    const settings = {
      DATABASE_URL: await createDatabase(),
      REDIS_URL: redis.url.replace('//', '//:redis-password@'),
      HOOKWRIGHT_SECRET_KEY: 'a key for tests only, long enough to pass',
      HOOKWRIGHT_ADMIN_EMAIL: admin.email,
      HOOKWRIGHT_ADMIN_PASSWORD: admin.password,
      HOOKWRIGHT_ALLOW_TARGETS: '127.0.0.1',
      HOOKWRIGHT_WORKER_PORT: '0',
      // With the sweeper out of the way, only Redis can bring a delivery to the worker.
      HOOKWRIGHT_SWEEP_INTERVAL_MS: '600000',
    };

    const server = hookwright(['serve', '--no-worker'], settings);
    const worker = hookwright(['worker'], settings);
    const [serverUrl, workerUrl] = await Promise.all([urlOf(server), urlOf(worker)]);
    const { accessToken } = await new Client(serverUrl).create('/auth/login', admin);
    await runMainJob(new Client(serverUrl, accessToken));

    const operator = new Client(workerUrl, accessToken);
    expect((await operator.get(`${workerUrl}/health/ready`)).status).toBe(200);
    expect((await operator.get(`${workerUrl}/metrics`)).status).toBe(200);
    expect((await operator.get('/members')).status).toBe(404);

    expect(await Promise.all([server.signal('SIGTERM'), worker.signal('SIGTERM')])).toEqual([0, 0]);
    for (const { stdout, stderr } of [server, worker]) {
      expect(stderr).toBe('');
      expect(stdout).not.toMatch(/redis-password|chosen by the operator/);
    }
  });
});
