import { randomBytes } from 'node:crypto';
import pg from 'pg';

/** Creates a database in the run's PostgreSQL, empty or already migrated, and gives its URL. */
export async function createDatabase({ migrated = false } = {}) {
  const url = new URL(process.env.TEST_POSTGRES_URL);
  const name = `test_${randomBytes(6).toString('hex')}`;
  const client = new pg.Client({ connectionString: url.href });
  await client.connect();
  await client.query(`CREATE DATABASE ${name} TEMPLATE ${migrated ? 'migrated' : 'template1'}`);
  await client.end();
  url.pathname = name;
  return url.href;
}
