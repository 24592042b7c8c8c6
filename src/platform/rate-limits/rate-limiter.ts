import { Injectable } from '@nestjs/common';
import { Batcher } from '../database/batcher.js';
import { ApiError } from '../http/api-error.js';
import { Retention } from '../retention/retention.js';
import { Clock } from '../runtime/clock.js';
import { type RateWindow, RateWindowRepository } from './rate-window.repository.js';

const WINDOW_MS = 60_000;

export interface RateLimit {
  /** Whose requests are counted. */
  key: string;
  perMinute: number;
  /** What is counted, in the plural: "requests for this key". */
  counts: string;
}

/** Counts hits in windows of a minute, across all processes. */
@Injectable()
export class RateLimiter {
  private readonly hits = new Batcher((keys: string[]) => this.count(keys));

  constructor(
    private readonly windows: RateWindowRepository,
    private readonly clock: Clock,
    retention: Retention,
  ) {
    retention.registerTable('rate_windows', 'ends_at', 0);
  }

  /** Counts one hit, and throws a 429 if it is past the limit. */
  async consume(limit: RateLimit): Promise<void> {
    const window = await this.hits.add(limit.key);
    if (window.hits > limit.perMinute) throw this.limitError(limit, window);
  }

  /** Counts one hit, and says whether it is within the limit. */
  async allows({ key, perMinute }: Omit<RateLimit, 'counts'>): Promise<boolean> {
    return (await this.hits.add(key)).hits <= perMinute;
  }

  /** Throws a 429 if the limit is used up, without counting a hit. */
  async check(limit: RateLimit): Promise<void> {
    const window = await this.windows.findOpen(limit.key, this.clock.now());
    if (window && window.hits >= limit.perMinute) throw this.limitError(limit, window);
  }

  /** Gives each hit its own number in its window. */
  private async count(keys: string[]): Promise<RateWindow[]> {
    const rows = await this.windows.addHits(keys, this.clock.now(), this.clock.after(WINDOW_MS));
    const windows = new Map(rows.map((row) => [row.key, row]));
    const lastFirst = keys.toReversed().map((key) => {
      const window = windows.get(key) as RateWindow;
      return { ...window, hits: window.hits-- };
    });
    return lastFirst.reverse();
  }

  private limitError({ perMinute, counts }: RateLimit, { endsAt }: RateWindow): ApiError {
    const waitMs = endsAt.getTime() - this.clock.now().getTime();
    const message = `Too many ${counts}: the limit is ${perMinute} a minute`;
    return new ApiError(429, 'rate_limited', message, {
      retryAfterSeconds: Math.max(1, Math.ceil(waitMs / 1000)),
    });
  }
}
