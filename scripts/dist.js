import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const STAMP = 'dist/.built-from';
const CONSOLE_BUILD = 'scripts/build-console.js';
const CONSOLE_SOURCES = join('src', 'console', 'ui') + sep;

// The compiler and options that the tests use, so what ships is what was tested. Types are checked
// by `npm run typecheck`.
export const SWC_OPTIONS = {
  swcrc: false,
  module: { type: 'es6' },
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    experimental: { keepImportAttributes: true },
  },
};

export function isBuilt() {
  return fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === fingerprint();
}

export async function build() {
  console.error('Building…');
  const builtFrom = fingerprint();
  const { transformFile } = await import('@swc/core');
  const outputs = await Promise.all(
    sources()
      .filter((path) => !path.startsWith(CONSOLE_SOURCES))
      .map(async (path) => ({
        target: join('dist', relative('src', path)).replace(/\.ts$/, '.js'),
        content: path.endsWith('.ts')
          ? (await transformFile(path, SWC_OPTIONS)).code
          : fs.readFileSync(path),
      })),
  );

  fs.rmSync('dist', { recursive: true, force: true });
  for (const { target, content } of outputs) {
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(target, content, { mode: String(content).startsWith('#!') ? 0o777 : 0o666 });
  }
  buildConsole();
  fs.writeFileSync(STAMP, builtFrom);
}

export function buildConsole() {
  const { status } = spawnSync(process.execPath, [CONSOLE_BUILD], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

function fingerprint() {
  const hash = createHash('sha256');
  const tools = ['package-lock.json', 'scripts/dist.js', CONSOLE_BUILD];
  for (const path of [...sources(), ...tools]) hash.update(path).update(fs.readFileSync(path));
  return hash.digest('hex');
}

function sources() {
  return fs
    .readdirSync('src', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/\.(spec|d)\.ts$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}
