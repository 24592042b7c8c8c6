import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { prepared } from '../database/statement.js';

export interface RateWindow {
  key: string;
  hits: number;
  endsAt: Date;
}

@Injectable()
export class RateWindowRepository {
  constructor(private readonly db: Database) {}

  async findOpen(key: string, now: Date): Promise<RateWindow | undefined> {
    const [window] = await this.db.query<RateWindow>(
      'SELECT key, hits, ends_at AS "endsAt" FROM rate_windows WHERE key = $1 AND ends_at > $2',
      [key, now],
    );
    return window;
  }

  /** Adds to each key its number of hits. A window that this opens lasts until `endsAt`. */
  addHits(hits: Map<string, number>, now: Date, endsAt: Date): Promise<RateWindow[]> {
    return this.db.query<RateWindow>(
      prepared(`INSERT INTO rate_windows AS w (key, hits, ends_at)
       SELECT *, $3 FROM unnest($1::text[], $4::integer[]) ORDER BY 1
       ON CONFLICT (key) DO UPDATE SET
         hits = excluded.hits + CASE WHEN w.ends_at > $2 THEN w.hits ELSE 0 END,
         ends_at = CASE WHEN w.ends_at > $2 THEN w.ends_at ELSE excluded.ends_at END
       RETURNING key, hits, ends_at AS "endsAt"`),
      [[...hits.keys()], now, endsAt, [...hits.values()]],
    );
  }
}
