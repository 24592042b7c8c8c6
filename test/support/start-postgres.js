import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../dist/platform/database/embedded/embedded-postgres.js';

/** One PostgreSQL for the run. Each test file makes a database of its own in it. */
export default async function startPostgres() {
  const folder = await mkdtemp(join(tmpdir(), 'hookwright-test-'));
  const server = await startEmbeddedPostgres(folder, {
    serverSettings: { fsync: 'off', max_connections: '300' },
  });
  globalThis.testPostgres = { folder, server };
  process.env.TEST_POSTGRES_URL = server.url;
}
