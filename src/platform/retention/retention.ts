import { Injectable } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { Database } from '../database/database.js';
import { Clock } from '../runtime/clock.js';
import { Log } from '../runtime/log.js';
import { Schedule } from '../runtime/schedule.js';
import { deleteOlder } from './retention.repository.js';

const BATCH_ROWS = 1000;
const DAY_MS = 86_400_000;
const SWEEPS_BETWEEN_RUNS = 60;

/** Deals with up to `limit` rows that are older than `cutoff`, and says how many. */
type Prune = (cutoff: Date, limit: number) => Promise<number>;

/** Removes old records in batches small enough to hold no lock for long. */
@Injectable()
export class Retention {
  private readonly rules: { name: string; keepMs: number; prune: Prune }[] = [];
  private readonly periodMs: number;

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly log: Log,
    settings: Settings,
    schedule: Schedule,
  ) {
    this.periodMs = settings.retentionDays * DAY_MS;
    schedule.every('retention', settings.sweepIntervalMs * SWEEPS_BETWEEN_RUNS, (stopping) =>
      this.run(stopping),
    );
  }

  /** What is older than this may be gone. */
  cutoff(): Date {
    return this.clock.after(-this.periodMs);
  }

  register(name: string, prune: Prune, keepMs = this.periodMs): void {
    this.rules.push({ name, keepMs, prune });
  }

  /** For a table whose rows may go once an indexed time column is `keepMs` in the past. */
  registerTable(table: string, timeColumn: string, keepMs = this.periodMs): void {
    const prune: Prune = (...batch) => deleteOlder(this.db, { table, timeColumn }, ...batch);
    this.register(table, prune, keepMs);
  }

  async run(stopping?: AbortSignal): Promise<void> {
    for (const { name, keepMs, prune } of this.rules) {
      const cutoff = this.clock.after(-keepMs);
      let total = 0;
      for (let removed = BATCH_ROWS; removed >= BATCH_ROWS && !stopping?.aborted;) {
        removed = await prune(cutoff, BATCH_ROWS);
        total += removed;
      }
      if (total > 0) this.log.debug({ records: name, removed: total }, 'removed old records');
    }
  }
}
