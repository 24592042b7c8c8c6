import type { Queryable } from './transaction.js';

/** Rejects unless PostgreSQL responds. */
export async function ping(db: { query(text: string): Promise<unknown> }): Promise<void> {
  await db.query('SELECT');
}

/** Waits for the lock of this name, across all processes, and holds it until the transaction ends. */
export async function lockByName(tx: Queryable, name: string): Promise<void> {
  await tx.query('SELECT pg_advisory_xact_lock(hashtext($1))', [name]);
}

/** Whether the transaction has changed or locked a row so far. */
export async function hasWritten(tx: Queryable): Promise<boolean> {
  const rows = await tx.query('SELECT WHERE pg_current_xact_id_if_assigned() IS NOT NULL');
  return rows.length > 0;
}
