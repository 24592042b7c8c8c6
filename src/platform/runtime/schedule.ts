import { setTimeout as sleep } from 'node:timers/promises';
import { setMaxListeners } from 'node:events';
import {
  type BeforeApplicationShutdown,
  Injectable,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { Log } from './log.js';
import { ProcessRole } from './process-role.js';

/** A long job should return early once `stopping` is aborted. */
type Work = (stopping: AbortSignal) => Promise<unknown>;

interface PeriodicJob {
  name: string;
  intervalMs: number;
  work: Work;
}

/**
 * Periodic jobs. Every working process runs every job, so a job claims its rows atomically.
 * A run never overlaps the one before it, and shutdown waits for it.
 */
@Injectable()
export class Schedule implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly jobs: PeriodicJob[] = [];
  private readonly stop = new AbortController();
  private loops: Promise<void>[] = [];

  constructor(
    private readonly role: ProcessRole,
    private readonly log: Log,
  ) {
    setMaxListeners(0, this.stop.signal);
  }

  /** Call it from a constructor or `onModuleInit`. */
  every(name: string, intervalMs: number, work: Work): void {
    this.jobs.push({ name, intervalMs, work });
  }

  onApplicationBootstrap(): void {
    if (this.role.works) this.loops = this.jobs.map((job) => this.repeat(job));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stop.abort();
    await Promise.all(this.loops);
  }

  private async repeat({ name, intervalMs, work }: PeriodicJob): Promise<void> {
    const { signal } = this.stop;
    let failing = false;
    while (!signal.aborted) {
      try {
        await work(signal);
        if (failing) this.log.info({ job: name }, 'job recovered');
        failing = false;
      } catch (err) {
        if (!failing) this.log.error({ job: name, err }, 'job failed, and will keep trying');
        failing = true;
      }
      await sleep(intervalMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
