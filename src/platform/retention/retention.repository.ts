import type { Queryable } from '../database/transaction.js';

/** Deletes up to `limit` rows whose indexed time column is before `cutoff`, and says how many. */
export async function deleteOlder(
  db: Queryable,
  { table, timeColumn }: { table: string; timeColumn: string },
  cutoff: Date,
  limit: number,
): Promise<number> {
  const deleted = await db.query(
    `DELETE FROM ${table}
     WHERE ctid = ANY (ARRAY(
       SELECT ctid FROM ${table} WHERE ${timeColumn} < $1 LIMIT $2 FOR UPDATE SKIP LOCKED))
     RETURNING true`,
    [cutoff, limit],
  );
  return deleted.length;
}
