import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { StartupError } from '../../config/startup-error.js';
import { findBinaries } from './binaries.js';
import { Cluster, HOST, USER } from './cluster.js';
import { Seat } from './seat.js';

const DATABASE = 'hookwright';
const SEAT_ATTEMPTS = 10;

export interface EmbeddedPostgres {
  url: string;
  /** Stops PostgreSQL, unless another process still uses it. The last one to leave stops it. */
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** PostgreSQL settings, which apply whenever this process is the one that starts it. */
  serverSettings?: Record<string, string>;
  /** A folder has one server and any number of guests: workers and one-off commands. */
  guest?: boolean;
  /** Hears that PostgreSQL died and is being started again, and why that fails if it does. */
  onTrouble?: (message: string) => void;
}

/** Starts PostgreSQL on `dataDir`, or joins the one running there, and keeps it up until `stop`. */
export async function startEmbeddedPostgres(
  dataDir: string,
  options: EmbeddedOptions = {},
): Promise<EmbeddedPostgres> {
  const folder = resolve(dataDir);
  try {
    const isNew = await mkdir(folder, { recursive: true, mode: 0o700 });
    // By default the folder lands in the user's project, and it holds keys.
    if (isNew) await writeFile(join(folder, '.gitignore'), '*\n');
    const cluster = new Cluster(folder, await findBinaries(folder), options.serverSettings ?? {});
    const keeper = new Keeper(cluster, options);
    const url = await keeper.start(folder).catch(async (error: unknown) => {
      await keeper.stop();
      throw error;
    });
    return { url, stop: () => keeper.stop() };
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The data folder ${folder} cannot be used: ${messageOf(error)}.`, {
      cause: error,
    });
  }
}

class Keeper {
  private seat: Seat | undefined;
  private port: number | undefined;
  private revival: Promise<void> | undefined;
  private stopping: Promise<void> | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly options: EmbeddedOptions,
  ) {}

  async start(dataDir: string): Promise<string> {
    await this.cluster.prepare();
    const seat = await this.takeSeat();
    if (!this.options.guest && !(await seat.claimServerRole())) {
      throw new StartupError(
        `Another Hookwright server is using ${dataDir}: ` +
          'stop it, or set HOOKWRIGHT_DATA_DIR to another folder.',
      );
    }
    await seat.ensureDatabase(DATABASE);
    this.watch(seat);
    return `postgres://${USER}:${this.cluster.password}@${HOST}:${this.port}/${DATABASE}`;
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.leave());
  }

  /** A server that was ready a moment ago may be stopping, or recovering from a crash. */
  private async takeSeat(): Promise<Seat> {
    for (let attempt = 1; ; attempt++) {
      const port = await this.cluster.ensureRunning(this.port);
      try {
        const { password } = this.cluster;
        this.seat = await Seat.take({ host: HOST, port, user: USER, password });
        this.port = port;
        return this.seat;
      } catch (error) {
        if (attempt === SEAT_ATTEMPTS) throw error;
        await pause(50 * attempt);
      }
    }
  }

  private watch(seat: Seat): void {
    void seat.lost.then(() => {
      if (!this.stopping) this.revival = this.revive();
    });
  }

  private async revive(): Promise<void> {
    this.options.onTrouble?.('The embedded PostgreSQL stopped. Starting it again.');
    while (!this.stopping) {
      try {
        const seat = await this.takeSeat();
        if (!this.options.guest) await seat.claimServerRole();
        return this.watch(seat);
      } catch (error) {
        this.options.onTrouble?.(messageOf(error));
        await pause(1000);
      }
    }
  }

  private async leave(): Promise<void> {
    await this.revival;
    // Where the server cannot be asked, stopping it is safe: any other user starts it again.
    const last = await this.seat?.giveUp().catch(() => true);
    if (last) await this.cluster.stop();
    else if (this.seat) this.cluster.leaveRunning();
    await this.seat?.close();
  }
}

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
