import type { Queryable } from './transaction.js';

/** Rejects unless PostgreSQL responds. */
export async function ping(db: Queryable): Promise<void> {
  await db.query('SELECT');
}

/** Waits for the lock of this name, across all processes, and holds it until the transaction ends. */
export async function lockByName(tx: Queryable, name: string): Promise<void> {
  await tx.query('SELECT pg_advisory_xact_lock(hashtext($1))', [name]);
}
