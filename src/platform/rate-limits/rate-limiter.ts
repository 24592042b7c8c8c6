import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Batcher } from '../database/batcher.js';
import { ApiError } from '../http/api-error.js';
import { Retention } from '../retention/retention.js';
import { Clock } from '../runtime/clock.js';
import { type RateWindow, RateWindowRepository } from './rate-window.repository.js';

const WINDOW_MS = 60_000;
/** A process counts this much of a limit ahead of use, so that most hits of a high one need no query. */
const AHEAD = { share: 0.001, hits: 200 };

export interface RateLimit {
  /** Whose requests are counted. */
  key: string;
  perMinute: number;
  /** What is counted, in the plural: "requests for this key". */
  counts: string;
}

type Hit = Omit<RateLimit, 'counts'>;

/** The hits of a window that this process has counted. It has used them up to `hits`. */
interface Counted extends RateWindow {
  lastHit: number;
}

/** Counts hits in windows of a minute, across all processes. */
@Injectable()
export class RateLimiter {
  private readonly hits = new Batcher((hits: Hit[]) => this.count(hits));
  private readonly counted = new LRUCache<string, Counted>({ max: 10_000 });

  constructor(
    private readonly windows: RateWindowRepository,
    private readonly clock: Clock,
    retention: Retention,
  ) {
    retention.registerTable('rate_windows', 'ends_at', 0);
  }

  /** Counts one hit, and throws a 429 if it is past the limit. */
  async consume(limit: RateLimit): Promise<void> {
    const window = await this.countOne(limit);
    if (window.hits > limit.perMinute) throw this.limitError(limit, window);
  }

  /** Counts one hit, and says whether it is within the limit. */
  async allows(hit: Hit): Promise<boolean> {
    return (await this.countOne(hit)).hits <= hit.perMinute;
  }

  /** Throws a 429 if the limit is used up, without counting a hit. */
  async check(limit: RateLimit): Promise<void> {
    const window = await this.windows.findOpen(limit.key, this.clock.now());
    if (window && window.hits >= limit.perMinute) throw this.limitError(limit, window);
  }

  private countOne(hit: Hit): RateWindow | Promise<RateWindow> {
    return this.useCounted(hit) ?? this.hits.add(hit);
  }

  /** Gives each hit its own number in its window. */
  private async count(hits: Hit[]): Promise<RateWindow[]> {
    const now = this.clock.now();
    const known = hits.map((hit) => this.useCounted(hit, now));
    const wanted = new Map<string, number>();
    for (const { key, perMinute } of hits.filter((_, index) => !known[index])) {
      const ahead = Math.min(Math.floor(perMinute * AHEAD.share), AHEAD.hits);
      wanted.set(key, (wanted.get(key) ?? ahead) + 1);
    }
    const endsAt = this.clock.after(WINDOW_MS);
    for (const window of wanted.size > 0 ? await this.windows.addHits(wanted, now, endsAt) : []) {
      const before = window.hits - (wanted.get(window.key) ?? 0);
      this.counted.set(window.key, { ...window, hits: before, lastHit: window.hits });
    }
    return hits.map((hit, index) => known[index] ?? (this.useCounted(hit, now) as RateWindow));
  }

  private useCounted({ key }: Hit, now = this.clock.now()): RateWindow | undefined {
    const counted = this.counted.get(key);
    if (!counted || counted.hits === counted.lastHit || counted.endsAt <= now) return undefined;
    return { key, hits: ++counted.hits, endsAt: counted.endsAt };
  }

  private limitError({ perMinute, counts }: RateLimit, { endsAt }: RateWindow): ApiError {
    const waitMs = endsAt.getTime() - this.clock.now().getTime();
    const message = `Too many ${counts}: the limit is ${perMinute} a minute`;
    return new ApiError(429, 'rate_limited', message, {
      retryAfterSeconds: Math.max(1, Math.ceil(waitMs / 1000)),
    });
  }
}
