import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from '@jest/globals';
import pg from 'pg';
import { chooseLauncher } from '../../src/platform/database/embedded/launcher.js';
import {
  findPostmaster,
  stopPostmaster,
  stopOnExit,
} from '../../src/platform/database/embedded/postmaster.js';
import { freePort, Running, tempFolder, until } from '../cli/processes.js';
import { TEST_CERTIFICATES } from './certificates.js';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const OLDEST_SUPPORTED = 15;
const ACCESS_RULES = `
local all all trust
host all postgres 127.0.0.1/32 trust
host all all 127.0.0.1/32 scram-sha-256
`;
const TLS_FLAGS = ['--ssl=on', '--ssl_cert_file=../server.pem', '--ssl_key_file=../key.pem'];

/** The oldest supported PostgreSQL of the system's. The embedded one comes without `pg_dump`. */
const home = (existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [])
  .filter((major) => Number(major) >= OLDEST_SUPPORTED)
  .sort()
  .map((major) => join(DEBIAN_VERSIONS, major))
  .find((folder) => existsSync(join(folder, 'bin', 'initdb')));

const clusters = [];

/** Call it before `cleanUp`, which waits for the clusters' folders to be unused. */
export const stopClusters = () => Promise.all(clusters.splice(0).map(stopPostmaster));

export function describeWithSystemPostgres(title, tests) {
  if (home) return describe(title, tests);
  process.stderr.write(
    `\nSKIPPED: no PostgreSQL in ${DEBIAN_VERSIONS}, so "${title}" cannot run.\n`,
  );
  return describe.skip(title, tests);
}

export async function runTool(name, args) {
  const tool = new Running(join(home, 'bin', name), args);
  expect(await tool.result()).toMatchObject({ code: 0, stderr: '' });
}

/**
 * Starts a new cluster until `stopClusters`. It trusts `postgres`, and asks others for a password
 * except on its socket. `url` is that of a database whose owner is no superuser.
 */
export async function startCluster({ tls = false } = {}) {
  const launcher = chooseLauncher({ home, major: '', env: {} });
  const launch = (program, folder, flags) =>
    launcher.launch(program, folder, (path) => ['-D', join(path, 'data'), ...flags], 'ignore');
  const [folder, socketFolder, port] = [tempFolder(), tempFolder(), await freePort()];
  chmodSync(socketFolder, 0o777);
  writeFileSync(join(folder, 'server.pem'), readFileSync(TEST_CERTIFICATES.cert));
  writeFileSync(join(folder, 'key.pem'), readFileSync(TEST_CERTIFICATES.key), { mode: 0o600 });

  const setup = ['--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-sync'];
  expect(await once(launch('initdb', folder, setup), 'exit')).toEqual([0, null]);
  writeFileSync(join(folder, 'data', 'pg_hba.conf'), ACCESS_RULES);
  const flags = ['-h', '127.0.0.1', '-p', port, '-k', socketFolder, '-F'];
  stopOnExit(launch('postgres', folder, [...flags, ...(tls ? TLS_FLAGS : [])]));
  clusters.push(join(folder, 'data'));
  await until(() => findPostmaster(join(folder, 'data'))?.ready);

  /** Runs statements one by one as the superuser. */
  const sql = async (statements, database = 'postgres') => {
    const client = new pg.Client({ host: '127.0.0.1', port, user: 'postgres', database });
    await client.connect();
    for (const statement of statements) await client.query(statement);
    await client.end();
  };
  await sql([
    `CREATE USER hookwright PASSWORD 'secret'`,
    'CREATE DATABASE hookwright OWNER hookwright',
  ]);
  return {
    url: `postgres://hookwright:secret@127.0.0.1:${port}/hookwright`,
    port,
    socketFolder,
    sql,
  };
}

/** Starts PgBouncer with its default settings, and a database for each of `modes`, of the same name. */
export async function startPgBouncer(cluster, modes) {
  const [folder, port] = [tempFolder(), await freePort()];
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'users.txt'), '"hookwright" "secret"\n');
  const lines = [
    '[databases]',
    ...modes.map((mode) => `${mode} = host=127.0.0.1 port=${cluster.port} pool_mode=${mode}`),
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    `auth_file = ${join(folder, 'users.txt')}`,
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), `${lines.join('\n')}\n`);
  const user = process.geteuid() === 0 ? ['--user=nobody'] : [];
  await new Running('pgbouncer', [...user, join(folder, 'pgbouncer.ini')]).prints(/process up/);
  return (mode) => `postgres://hookwright:secret@127.0.0.1:${port}/${mode}`;
}
