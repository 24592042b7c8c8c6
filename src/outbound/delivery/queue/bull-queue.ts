import { setTimeout as sleep } from 'node:timers/promises';
import { InjectQueue } from '@nestjs/bull';
import { Injectable } from '@nestjs/common';
import type { Queue } from 'bull';
import { Log } from '../../../platform/runtime/log.js';
import type { DeliveryQueue, Due } from './delivery-queue.js';

export const QUEUE_NAME = 'deliveries';

const CLOSE_PATIENCE_MS = 2000;
const JOBS_BETWEEN_CLEANS = 5000;
const STALE_JOB_MS = 60_000;
/** What Bull says after a flush or a freeze, of a job that has already done its work. */
const JOB_IS_GONE = /^(Missing (key|lock) for job|Job \S+ is not in the)/;

/** Wakes workers through Redis. One job is added at a time, and what comes meanwhile joins the next. */
@Injectable()
export class BullQueue implements DeliveryQueue {
  private readonly unsent = new Map<string, Due>();
  private sending = false;
  private jobs = 0;
  private reachable = true;

  constructor(
    @InjectQueue(QUEUE_NAME) private readonly queue: Queue<Due[]>,
    private readonly log: Log,
  ) {
    queue.on('error', (error) => JOB_IS_GONE.test(error.message) || this.lost(error));
    queue.client.on('ready', () => this.found());
    // The hook that @nestjs/bull installs waits for Redis, for ever if it is down.
    Object.assign(queue, { onApplicationShutdown: () => this.close() });
  }

  notify(due: Due[]): void {
    for (const one of due) {
      const known = this.unsent.get(one.webhookId);
      if (!known || one.dueAt < known.dueAt) this.unsent.set(one.webhookId, one);
    }
    if (!this.sending) void this.send();
  }

  private async send(): Promise<void> {
    this.sending = true;
    while (this.unsent.size > 0) {
      const due = [...this.unsent.values()];
      this.unsent.clear();
      try {
        await this.queue.add(due, { removeOnComplete: true, removeOnFail: true });
        this.found();
        // With no worker running, jobs would fill Redis. A worker that starts sweeps anyway.
        if (++this.jobs % JOBS_BETWEEN_CLEANS === 0) await this.queue.clean(STALE_JOB_MS, 'wait');
      } catch (error) {
        this.lost(error as Error);
      }
    }
    this.sending = false;
  }

  private lost({ message, name }: Error): void {
    if (!this.reachable) return;
    this.reachable = false;
    this.log.warn({ cause: message || name }, 'Redis is failing: deliveries wait for the sweeper');
  }

  private found(): void {
    if (!this.reachable) this.log.info('Redis is back');
    this.reachable = true;
  }

  private async close(): Promise<void> {
    const closing = this.queue.close().catch(() => undefined);
    await Promise.race([closing, sleep(CLOSE_PATIENCE_MS, undefined, { ref: false })]);
    for (const client of this.queue.clients) client.disconnect();
  }
}
