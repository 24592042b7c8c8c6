import pg from 'pg';

const LOCKS = { user: 1, server: 2, setup: 3 };
const LOCK_NOT_AVAILABLE = '55P03';

/**
 * One process's lock on a running embedded server: a connection that holds advisory locks. The
 * server thus knows who uses it, and forgets a process however that dies.
 */
export class DataFolderLock {
  /** Settles when the connection is gone, which is how the server's death shows. */
  readonly lost: Promise<void>;

  private constructor(private readonly client: pg.Client) {
    this.lost = new Promise((resolve) => client.on('error', () => resolve()).on('end', resolve));
  }

  static async acquire(connection: pg.ClientConfig): Promise<DataFolderLock> {
    const lock = new DataFolderLock(
      new pg.Client({ ...connection, database: 'postgres', ssl: false }),
    );
    await lock.client.connect();
    await lock.client.query('SELECT pg_advisory_lock_shared($1)', [LOCKS.user]);
    return lock;
  }

  /** False if another process is the folder's server. A killed one takes a moment to let go. */
  async claimServerRole(): Promise<boolean> {
    try {
      await this.client.query(
        `SET LOCAL lock_timeout = '1s'; SELECT pg_advisory_lock(${LOCKS.server})`,
      );
      return true;
    } catch (error) {
      if (error instanceof pg.DatabaseError && error.code === LOCK_NOT_AVAILABLE) return false;
      throw error;
    }
  }

  async ensureDatabase(name: string): Promise<void> {
    await this.client.query('SELECT pg_advisory_lock($1)', [LOCKS.setup]);
    const found = await this.client.query('SELECT FROM pg_database WHERE datname = $1', [name]);
    if (!found.rowCount) await this.client.query(`CREATE DATABASE ${pg.escapeIdentifier(name)}`);
    await this.client.query('SELECT pg_advisory_unlock($1)', [LOCKS.setup]);
  }

  /** True if nobody else holds the lock. Newcomers then wait until this one is closed. */
  async release(): Promise<boolean> {
    await this.client.query('SELECT pg_advisory_unlock_all()');
    const { rows } = await this.client.query<{ last: boolean }>(
      'SELECT pg_try_advisory_lock($1) AS last',
      [LOCKS.user],
    );
    return rows[0]?.last === true;
  }

  close(): Promise<void> {
    return this.client.end();
  }
}
