import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../dist/platform/database/embedded/embedded-postgres.js';
import { migrate } from '../../dist/platform/database/migrate.js';

/** One PostgreSQL for the run. Each test file makes a database of its own in it. */
export default async function startPostgres() {
  const folder = await mkdtemp(join(tmpdir(), 'hookwright-test-'));
  const server = await startEmbeddedPostgres(folder, {
    serverSettings: {
      fsync: 'off',
      full_page_writes: 'off',
      max_wal_size: '4GB',
      max_connections: '300',
      // Autovacuum visits every database in this time, also those of finished test files.
      autovacuum_naptime: '60s',
    },
  });
  globalThis.testPostgres = { folder, server };
  process.env.TEST_POSTGRES_URL = server.url;
  await createTemplate(new URL(server.url));
}

/** A hub copies this database, which is quicker than migrating its own. */
async function createTemplate(url) {
  const client = new pg.Client({ connectionString: url.href });
  await client.connect();
  await client.query('CREATE DATABASE migrated');
  await client.end();
  url.pathname = 'migrated';
  await migrate(url.href);
}
