import type { ChildProcess } from 'node:child_process';
import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../../config/startup-error.js';
import type { Binaries } from './binaries.js';
import { chooseLauncher, type Launcher } from './launcher.js';
import {
  findPostmaster,
  POLL_MS,
  readIfPresent,
  stopPostmaster,
  stopOnExit,
} from './postmaster.js';

export const HOST = '127.0.0.1';
export const USER = 'hookwright';

const PASSWORD_FILE = 'hookwright.password';
const PORT_FILE = 'hookwright.port';
const MAX_LOG_BYTES = 1024 * 1024;
const START_ATTEMPTS = 8;

const SERVER_SETTINGS = {
  listen_addresses: HOST,
  unix_socket_directories: '',
  // Compiling a plan takes longer than any of our queries does.
  jit: 'off',
  // A delivery row is rewritten at every attempt, so dead rows pile up within seconds.
  autovacuum_naptime: '10s',
  autovacuum_vacuum_cost_limit: '2000',
  random_page_cost: '1.1',
  wal_compression: 'on',
  log_checkpoints: 'off',
};

/** PostgreSQL's files in a data folder, and the server that runs on them. */
export class Cluster {
  private readonly folder: string;
  private readonly logFile: string;
  private launcher: Launcher | undefined;
  private cancelStopOnExit: (() => void) | undefined;

  constructor(
    private readonly dataDir: string,
    private readonly binaries: Binaries,
    private readonly serverSettings: Record<string, string>,
  ) {
    this.folder = join(dataDir, 'postgres');
    this.logFile = join(dataDir, 'postgres.log');
  }

  get password(): string {
    return fs.readFileSync(join(this.folder, PASSWORD_FILE), 'utf8');
  }

  /** Creates the files if there are none, and refuses those that our PostgreSQL cannot read. */
  async prepare(): Promise<void> {
    if (!fs.existsSync(this.folder)) await this.create();
    const major = fs.readFileSync(join(this.folder, 'PG_VERSION'), 'utf8').trim();
    if (major === this.binaries.major) return;
    throw new StartupError(
      `The database in ${this.dataDir} belongs to PostgreSQL ${major}, and this Hookwright embeds ` +
        `PostgreSQL ${this.binaries.major}: dump it with the release that created it, ` +
        'or set HOOKWRIGHT_DATA_DIR to another folder.',
    );
  }

  /**
   * The port of a server that is ready, started if none runs. A start is tried again because it can
   * lose a race for the port or the folder, or meet the last children of a killed server.
   */
  async ensureRunning(requiredPort?: number): Promise<number> {
    let child: ChildProcess | undefined;
    for (let attempts = 0; ; await sleep(POLL_MS)) {
      const postmaster = findPostmaster(this.folder);
      if (postmaster?.ready) return postmaster.port;
      if (postmaster || (child?.exitCode === null && child.signalCode === null)) continue;
      if (attempts === START_ATTEMPTS) throw this.failure('start');
      await sleep(100 * attempts++);
      child = await this.start(requiredPort ?? (await this.choosePort()));
    }
  }

  async stop(): Promise<void> {
    await stopPostmaster(this.folder);
    this.launcher?.dispose();
  }

  /** Lets a server that this process started live on, for the others that use it. */
  leaveRunning(): void {
    this.cancelStopOnExit?.();
  }

  /** The folder appears whole or not at all, however the process ends and whoever else is at it. */
  private async create(): Promise<void> {
    const staging = fs.mkdtempSync(`${this.folder}-new-`);
    try {
      fs.writeFileSync(join(staging, PASSWORD_FILE), randomBytes(24).toString('hex'), {
        mode: 0o600,
        flush: true,
      });
      const initdb = await this.launch('initdb', staging, (path) => [
        `--pgdata=${join(path, 'data')}`,
        `--pwfile=${join(path, PASSWORD_FILE)}`,
        `--username=${USER}`,
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        // Unlike the system's locales, the built-in one sorts alike on every machine.
        '--locale-provider=builtin',
        '--builtin-locale=C.UTF-8',
        '--no-instructions',
        ...(this.serverSettings.fsync === 'off' ? ['--no-sync'] : []),
      ]);
      await once(initdb, 'exit');
      if (initdb.exitCode !== 0) throw this.failure('be set up');
      fs.renameSync(join(staging, PASSWORD_FILE), join(staging, 'data', PASSWORD_FILE));
      fs.renameSync(join(staging, 'data'), this.folder);
    } catch (error) {
      if (!fs.existsSync(this.folder)) throw error;
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  }

  private async start(port: number): Promise<ChildProcess> {
    const settings = Object.entries({ ...SERVER_SETTINGS, ...this.serverSettings, port });
    const child = await this.launch('postgres', this.folder, (path) => [
      ...['-D', path],
      ...settings.map(([name, value]) => `--${name}=${value}`),
    ]);
    child.unref();
    this.cancelStopOnExit = stopOnExit(child);
    return child;
  }

  private async launch(
    program: 'initdb' | 'postgres',
    folder: string,
    args: (path: string) => string[],
  ): Promise<ChildProcess> {
    this.launcher ??= chooseLauncher(this.binaries);
    const log = fs.openSync(this.logFile, 'a', 0o600);
    try {
      if (fs.fstatSync(log).size > MAX_LOG_BYTES) fs.truncateSync(this.logFile);
      const child = this.launcher.launch(program, folder, args, log);
      await once(child, 'spawn');
      return child;
    } finally {
      fs.closeSync(log);
    }
  }

  /**
   * The last port while it is free, since other processes may hold URLs with it. A new one is below
   * the range of outgoing connections, which could take it while the server restarts.
   */
  private async choosePort(): Promise<number> {
    const file = join(this.dataDir, PORT_FILE);
    let port = Number(readIfPresent(file));
    for (let tries = 0; tries < 100 && !(port && (await isFree(port))); tries++) {
      port = randomInt(20_000, 32_000);
    }
    fs.writeFileSync(file, String(port), { mode: 0o600 });
    return port;
  }

  private failure(action: string): StartupError {
    const lines = readIfPresent(this.logFile).trim().split('\n');
    const line = lines.findLast((text) => /FATAL|PANIC|error/.test(text)) ?? lines.at(-1) ?? '';
    const reason = line.replace(/^.*(FATAL|PANIC):\s*/, '');
    return new StartupError(
      `The embedded PostgreSQL could not ${action}: ${reason} (see ${this.logFile}).`,
    );
  }
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false));
    probe.listen(port, HOST, () => probe.close(() => resolve(true)));
  });
}
