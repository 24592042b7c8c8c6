import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect } from '@jest/globals';
import { chooseLauncher } from '../../src/platform/database/embedded/launcher.js';
import {
  findPostmaster,
  stopPostmaster,
  stopOnExit,
} from '../../src/platform/database/embedded/postmaster.js';
import { freePort, Running, tempFolder, until } from './processes.js';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const OLDEST_SUPPORTED = 15;

/** The oldest supported PostgreSQL of the system's. The embedded one comes without `pg_dump`. */
const home = (existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [])
  .filter((major) => Number(major) >= OLDEST_SUPPORTED)
  .sort()
  .map((major) => join(DEBIAN_VERSIONS, major))
  .find((folder) => existsSync(join(folder, 'bin', 'initdb')));

const clusters = [];
afterEach(() => Promise.all(clusters.splice(0).map(stopPostmaster)));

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

/** Starts a new cluster until the test ends. Gives the URL of a database whose owner is no superuser. */
export async function startCluster() {
  const launcher = chooseLauncher({ home, major: '', env: {} });
  const launch = (program, folder, flags) =>
    launcher.launch(program, folder, (path) => ['-D', join(path, 'data'), ...flags], 'ignore');
  const [folder, port] = [tempFolder(), await freePort()];

  const setup = ['--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-sync'];
  expect(await once(launch('initdb', folder, setup), 'exit')).toEqual([0, null]);
  stopOnExit(launch('postgres', folder, ['-h', '127.0.0.1', '-p', port, '-k', '', '-F']));
  clusters.push(join(folder, 'data'));
  await until(() => findPostmaster(join(folder, 'data'))?.ready);

  const connection = ['-h', '127.0.0.1', '-p', port, '-U', 'postgres'];
  await runTool('createuser', [...connection, 'hookwright']);
  await runTool('createdb', [...connection, '--owner=hookwright', 'hookwright']);
  return `postgres://hookwright@127.0.0.1:${port}/hookwright`;
}
