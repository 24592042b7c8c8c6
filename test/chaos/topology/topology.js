import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Postgres } from './postgres.js';
import { Process } from './process.js';
import { Receiver } from './receiver.js';
import { Redis } from './redis.js';

const CLI = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
const ADMIN = { email: 'admin@example.com', password: 'a password for the fault suite' };

/** Production on loopback: two api processes, two workers, PostgreSQL, Redis and a receiver. */
export class Topology {
  folder = mkdtempSync(join(tmpdir(), 'hookwright-chaos-'));
  postgres = new Postgres(this.folder);
  redis = new Redis((...args) => this.launch(...args));
  receiver = new Receiver();
  processes = [];
  /** The api processes that get requests. */
  apis = [];
  workers = [];

  constructor(leaseMs) {
    this.leaseMs = leaseMs;
  }

  async start() {
    await this.postgres.start();
    await this.postgres.query('CREATE DATABASE hookwright', 'postgres');
    await Promise.all([this.redis.start(), this.receiver.start()]);
    await Promise.all([this.addApi(), this.addApi(), this.addWorker(), this.addWorker()]);

    this.token = (await this.post('/auth/login', ADMIN)).accessToken;
    const scopes = ['events:publish', 'webhooks:manage'];
    this.token = (await this.post('/api-tokens', { name: 'Callers', scopes })).token;
    const retrySchedule = Array(10).fill(1);
    const webhook = { url: this.receiver.url, format: 'standard', retrySchedule };
    await this.post('/webhooks', { ...webhook, name: 'Plain', events: ['plain.*'] });
    await this.post('/webhooks', {
      ...webhook,
      name: 'Ordered',
      events: ['ordered.*'],
      ordered: true,
    });
  }

  async stop({ keepLogs }) {
    this.stopped = true;
    this.receiver.stop();
    await Promise.all(this.processes.map((one) => one.end('SIGKILL')));
    await this.postgres.stop();
    const unwanted = keepLogs ? join(this.folder, 'postgres') : this.folder;
    rmSync(unwanted, { recursive: true, force: true, maxRetries: 5 });
  }

  async addApi() {
    const api = this.hookwright(['serve', '--no-worker']);
    api.origin = await api.prints(/ at (http:\S+)\n/);
    this.apis.push(api);
  }

  async addWorker() {
    const worker = this.hookwright(['worker']);
    await worker.prints(/worker is running/);
    this.workers.push(worker);
  }

  hookwright(args, database = undefined) {
    return this.launch(args[0], process.execPath, [CLI, ...args], {
      PORT: '0',
      DATABASE_URL: this.postgres.url(database),
      REDIS_URL: this.redis.url,
      HOOKWRIGHT_SECRET_KEY: 'a secret key for the fault suite, and for nothing else',
      HOOKWRIGHT_ADMIN_EMAIL: ADMIN.email,
      HOOKWRIGHT_ADMIN_PASSWORD: ADMIN.password,
      HOOKWRIGHT_ALLOW_TARGETS: '127.0.0.1',
      HOOKWRIGHT_LEASE_MS: this.leaseMs,
    });
  }

  launch(name, command, args, env) {
    if (this.stopped) throw new Error('The suite is stopping');
    const logFile = join(this.folder, `${this.processes.length}-${name}.log`);
    this.processes.push(new Process(logFile, command, args, env));
    return this.processes.at(-1);
  }

  get crashed() {
    return this.processes.filter(({ hasEnded, dismissed }) => hasEnded && !dismissed);
  }

  /** How many deliveries the log shows with this status. */
  async deliveries(status) {
    const sql = `SELECT count(*)::int FROM webhook_deliveries WHERE status = '${status}'`;
    return (await this.postgres.query(sql))[0].count;
  }

  async post(path, body) {
    const response = await fetch(`${this.apis[0].origin}/api/v1${path}`, {
      method: 'POST',
      headers: this.token && { authorization: `Bearer ${this.token}` },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`POST ${path}: ${await response.text()}`);
    return response.json();
  }
}
