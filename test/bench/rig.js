import { fork, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../dist/platform/database/embedded/embedded-postgres.js';

const LONGEST_ROUND_MS = 15 * 60_000;

/** What every subject runs against: PostgreSQL with fsync on, Redis, and the receiver. */
export class Rig {
  folder = mkdtempSync(join(tmpdir(), 'hookwright-bench-'));
  children = new Set();

  async start() {
    this.postgres = await startEmbeddedPostgres(this.folder);
    const port = await freePort();
    const flags = ['--port', port, '--bind', '127.0.0.1', '--save', ''];
    await this.launch('redis-server', flags, {}, /Ready to accept/);
    this.redisUrl = `redis://127.0.0.1:${port}`;
    this.receiver = await startReceiver();
  }

  async stop() {
    await Promise.all([...this.children].map((child) => child.stop()));
    this.receiver?.stop();
    await this.postgres?.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Starts a process with its output in a file, as a service's would be, and waits for `ready`. */
  async launch(command, args, env, ready = / at (http:\S+)\n/) {
    const logFile = join(this.folder, `${randomBytes(6).toString('hex')}.log`);
    const log = openSync(logFile, 'w');
    const child = spawn(command, args, {
      env: { PATH: process.env.PATH, ...env },
      stdio: ['ignore', log, log],
    });
    const exited = once(child, 'exit');
    const running = {
      pid: child.pid,
      stop: async () => {
        child.kill('SIGKILL');
        await exited;
        this.children.delete(running);
        rmSync(logFile, { force: true });
      },
    };
    this.children.add(running);
    for (let tries = 0; tries < 1200 && child.exitCode === null; tries++) {
      const match = ready.exec(readFileSync(logFile, 'utf8'));
      if (match) return { ...running, origin: match[1] };
      await Promise.race([sleep(50), exited]);
    }
    throw new Error(`${command} did not start:\n${readFileSync(logFile, 'utf8')}`);
  }

  async createDatabase() {
    const url = new URL(this.postgres.url);
    const name = `bench_${randomBytes(6).toString('hex')}`;
    await this.sql(`CREATE DATABASE ${name}`);
    url.pathname = name;
    return { url: url.href, drop: () => this.sql(`DROP DATABASE ${name} WITH (FORCE)`) };
  }

  async sql(statement, url = this.postgres.url) {
    const client = new pg.Client(url);
    await client.connect();
    return client.query(statement).finally(() => client.end());
  }
}

async function startReceiver() {
  const child = fork(new URL('receiver.js', import.meta.url), { execArgv: [] });
  const message = async () =>
    (await once(child, 'message', { signal: AbortSignal.timeout(LONGEST_ROUND_MS) }))[0];
  const { port } = await message();
  return {
    origin: `http://127.0.0.1:${port}`,
    /** Starts a round. `arrival` settles when the last of so many deliveries has come. */
    async expect(expected, { timed = false } = {}) {
      child.send({ expected, timed });
      await message();
      return { arrival: message() };
    },
    stop: () => child.kill(),
  };
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}
