import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterEach, expect, it } from '@jest/globals';
import { isDatabaseUnavailable } from '../../../src/platform/database/database-errors.js';
import { WatchedPool } from '../../../src/platform/database/watched-pool.js';
import { eventually } from '../../support/eventually.js';

let pool, link;
afterEach(async () => {
  await pool.end();
  link?.close();
});

/** A link to PostgreSQL. A connection that has met it broken stays silent, as after a failover. */
async function startLink() {
  const url = new URL(process.env.TEST_POSTGRES_URL);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = [];
  let broken = false;
  const server = createServer((near) => {
    sockets.push(near.on('error', () => {}));
    if (broken) return;
    const far = connect(target).on('error', () => {});
    sockets.push(far);
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.port = String(server.address().port);
  return {
    url: url.href,
    break() {
      broken = true;
      for (const socket of sockets) socket.unpipe();
    },
    mend: () => (broken = false),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

it('fails running, waiting and new queries while the database is silent, and recovers', async () => {
  link = await startLink();
  pool = new WatchedPool({ connectionString: link.url, max: 1 }).on('error', () => {});
  const outcome = () => pool.query('SELECT').then(() => 'answered', isDatabaseUnavailable);
  expect(await outcome()).toBe('answered');

  link.break();
  expect(await Promise.all([outcome(), outcome(), outcome()])).toEqual([true, true, true]);
  expect(await outcome()).toBe(true);

  link.mend();
  await eventually(async () => expect(await outcome()).toBe('answered'));
});

it('lets a query run for longer than it bears silence', async () => {
  pool = new WatchedPool({ connectionString: process.env.TEST_POSTGRES_URL, max: 1 });
  expect((await pool.query('SELECT pg_sleep(7)')).rowCount).toBe(1);
});
