// These install from the npm registry, so `npm run check:package` runs them and `npm test` does not.
// The clone and the git URL hold what is committed.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it, jest } from '@jest/globals';
import { VERSION } from '../../src/platform/config/version.js';
import { logInAsPrinted, runMainJob } from './main-job.js';
import { CHECKOUT, cleanUp, processesIn, Running, tempFolder } from './processes.js';

const PATIENCE_MS = 600_000;
jest.setTimeout(PATIENCE_MS);
afterAll(cleanUp);

/** The user's own npm settings apply, but not Hookwright's or those of the running script. */
const OURS = /^(HOOKWRIGHT_|HOST$|(DATABASE|REDIS)_URL$|npm_(?!config_)|npm_config_local_prefix)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PORT: '0',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

async function run(cwd, command, ...args) {
  const result = await new Running(command, args, { cwd, env }).result();
  expect(result).toMatchObject({ code: 0 });
  return result.stdout.trim();
}

async function expectToServe(cwd, command, ...args) {
  const server = new Running(command, args, { cwd, env });
  const api = await logInAsPrinted(server, PATIENCE_MS);
  await runMainJob(api);
  for (const page of ['/', '/docs', '/docs/swagger-ui-bundle.js']) {
    expect([page, (await api.get(api.origin + page)).status]).toEqual([page, 200]);
  }
  await server.signal('SIGTERM');
  expect(processesIn(cwd)).toEqual([]);
}

async function expectToInstall(...what) {
  const project = join(tempFolder(), 'empty project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, 'npm', 'install', ...what);
  expect(await run(project, 'npx', '--no', '--', 'hookwright', '--version')).toBe(VERSION);
  await expectToServe(project, 'npx', '--no', '--', 'hookwright', 'serve', '--dev');
}

it.concurrent('runs from the tarball, installed with scripts off', async () => {
  const folder = tempFolder();
  await run(CHECKOUT, 'npm', 'pack', '--pack-destination', folder);
  await expectToInstall('--ignore-scripts', join(folder, `hookwright-${VERSION}.tgz`));
});

it.concurrent('runs from a git URL', async () => {
  await expectToInstall(`git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, '')}`);
});

it.concurrent(
  'runs by `npm start`, then by `nest start`, in a fresh, private clone whose path has spaces',
  async () => {
    const clone = join(tempFolder(), 'fresh clone');
    await run(CHECKOUT, 'git', 'clone', '--quiet', '.', clone);
    await expectToServe(clone, 'npm', 'start', '--', '--dev');
    // Only a first start prints the login. `nest start` empties dist/ and builds it again, and its
    // default shell would not pass SIGTERM on.
    rmSync(join(clone, '.hookwright'), { recursive: true });
    await expectToServe(clone, 'node_modules/.bin/nest', 'start', '--no-shell', '--', '--dev');
    expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
  },
);
