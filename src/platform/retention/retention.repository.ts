import type { Queryable } from '../database/transaction.js';

/** Deletes the first `limit` rows from `since` to before `cutoff`, and gives their times in order. */
export async function deleteOldest(
  db: Queryable,
  { table, timeColumn }: { table: string; timeColumn: string },
  since: Date,
  cutoff: Date,
  limit: number,
): Promise<Date[]> {
  const deleted = await db.query<{ at: Date }>(
    `WITH deleted AS (
       DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
         SELECT ctid FROM ${table} WHERE ${timeColumn} >= $1 AND ${timeColumn} < $2
         ORDER BY ${timeColumn} LIMIT $3 FOR UPDATE SKIP LOCKED))
       RETURNING ${timeColumn} AS at
     )
     SELECT at FROM deleted ORDER BY at`,
    [since, cutoff, limit],
  );
  return deleted.map(({ at }) => at);
}
