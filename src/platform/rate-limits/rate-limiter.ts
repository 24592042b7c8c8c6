import { Injectable } from '@nestjs/common';
import { Batcher } from '../database/batcher.js';
import { Database } from '../database/database.js';
import { prepared } from '../database/statement.js';
import { ApiError } from '../http/api-error.js';
import { Retention } from '../retention/retention.js';
import { Clock } from '../runtime/clock.js';

const WINDOW_MS = 60_000;

export interface RateLimit {
  /** Whose requests are counted. */
  key: string;
  perMinute: number;
  /** What is counted, in the plural: "requests for this key". */
  counts: string;
}

interface Window {
  key: string;
  hits: number;
  endsAt: Date;
}

/** Counts hits in windows of a minute, across all processes. */
@Injectable()
export class RateLimiter {
  private readonly hits = new Batcher((keys: string[]) => this.count(keys));

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    retention: Retention,
  ) {
    retention.registerTable('rate_windows', 'ends_at', 0);
  }

  /** Counts one hit, and answers 429 if it is past the limit. */
  async take(limit: RateLimit): Promise<void> {
    const window = await this.hits.add(limit.key);
    if (window.hits > limit.perMinute) throw this.refusal(limit, window);
  }

  /** Answers 429 if the limit is used up, without counting a hit. */
  async requireRoom(limit: RateLimit): Promise<void> {
    const [full] = await this.db.query<Pick<Window, 'endsAt'>>(
      'SELECT ends_at AS "endsAt" FROM rate_windows WHERE key = $1 AND ends_at > $2 AND hits >= $3',
      [limit.key, this.clock.now(), limit.perMinute],
    );
    if (full) throw this.refusal(limit, full);
  }

  /** Gives each hit its own number in its window. */
  private async count(keys: string[]): Promise<Window[]> {
    const rows = await this.db.query<Window>(
      prepared(`INSERT INTO rate_windows AS w (key, hits, ends_at)
       SELECT key, count(*), $3 FROM unnest($1::text[]) AS key GROUP BY key ORDER BY key
       ON CONFLICT (key) DO UPDATE SET
         hits = excluded.hits + CASE WHEN w.ends_at > $2 THEN w.hits ELSE 0 END,
         ends_at = CASE WHEN w.ends_at > $2 THEN w.ends_at ELSE excluded.ends_at END
       RETURNING key, hits, ends_at AS "endsAt"`),
      [keys, this.clock.now(), this.clock.after(WINDOW_MS)],
    );
    const windows = new Map(rows.map((row) => [row.key, row]));
    const lastFirst = keys.toReversed().map((key) => {
      const window = windows.get(key) as Window;
      return { ...window, hits: window.hits-- };
    });
    return lastFirst.reverse();
  }

  private refusal({ perMinute, counts }: RateLimit, { endsAt }: Pick<Window, 'endsAt'>): ApiError {
    const waitMs = endsAt.getTime() - this.clock.now().getTime();
    const message = `Too many ${counts}: the limit is ${perMinute} a minute`;
    return new ApiError(429, 'rate_limited', message, {
      retryAfterSeconds: Math.max(1, Math.ceil(waitMs / 1000)),
    });
  }
}
