import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StartupError } from '../../config/startup-error.js';
import type { Binaries } from './binaries.js';

const NOBODY = 65534;

/** Starts PostgreSQL's programs, which refuse to run as root. */
export interface Launcher {
  /** Runs `program` on `folder`. `args` is given the path by which the program can reach it. */
  launch(
    program: 'initdb' | 'postgres',
    folder: string,
    args: (path: string) => string[],
    output: number,
  ): ChildProcess;
  /** Call once nothing that was launched is running. */
  dispose(): void;
}

export function chooseLauncher(binaries: Binaries): Launcher {
  if (process.geteuid?.() !== 0) return direct(binaries, []);
  // In a user namespace of its own, root's child has another id and no capabilities, yet it still
  // owns root's files. Containers often forbid this.
  const namespaced = ['unshare', '--user'] as const;
  if (runs([...namespaced, postgresIn(binaries.home)])) return direct(binaries, namespaced);
  return asNobody(binaries);
}

function direct({ home, env }: Binaries, prefix: readonly string[]): Launcher {
  return {
    launch(program, folder, args, output) {
      if (prefix.length > 0) chownTree(folder, 0);
      const [command, ...rest] = [...prefix, join(home, 'bin', program), ...args(folder)];
      return spawn(command!, rest, { ...isolated(env), stdio: ['ignore', output, output] });
    },
    dispose() {},
  };
}

/**
 * The user `nobody` may be unable to pass through the folders above the data and the programs, and
 * those are not ours to open up. It gets the data as an open descriptor, and a copy of the programs.
 */
function asNobody(binaries: Binaries): Launcher {
  const user = { uid: NOBODY, gid: NOBODY };
  const copy = runs([postgresIn(binaries.home)], user) ? undefined : publicCopy(binaries.home);
  const home = copy ?? binaries.home;
  const dispose = () => copy && fs.rmSync(copy, { recursive: true, force: true });

  if (copy && !runs([postgresIn(copy)], user)) {
    dispose();
    throw new StartupError(
      'PostgreSQL does not run as root, and it cannot be started as another user here: ' +
        'run Hookwright as an ordinary user, or set DATABASE_URL.',
    );
  }
  return {
    launch(program, folder, args, output) {
      chownTree(folder, NOBODY);
      const descriptor = fs.openSync(folder, 'r');
      const path = process.platform === 'linux' ? '/proc/self/fd/3' : folder;
      try {
        return spawn(join(home, 'bin', program), args(path), {
          ...isolated(binaries.env),
          ...user,
          stdio: ['ignore', output, output, descriptor],
        });
      } finally {
        fs.closeSync(descriptor);
      }
    },
    dispose,
  };
}

/**
 * Ctrl-C reaches a terminal's whole process group, and PostgreSQL has to outlive the application's
 * shutdown, so it gets a group of its own. It sees none of the user's PG* variables or our secrets.
 */
function isolated(env: Record<string, string>): SpawnOptions {
  const { PATH, SystemRoot } = process.env;
  return { detached: true, cwd: '/', env: { PATH, SystemRoot, LC_ALL: 'C', TZ: 'UTC', ...env } };
}

const postgresIn = (home: string) => join(home, 'bin', 'postgres');

function runs([command, ...args]: [string, ...string[]], options: SpawnOptions = {}): boolean {
  return spawnSync(command, [...args, '--version'], { ...options, cwd: '/' }).status === 0;
}

function publicCopy(home: string): string {
  const copy = fs.mkdtempSync(join(tmpdir(), 'hookwright-postgres-'));
  fs.cpSync(home, copy, { recursive: true, verbatimSymlinks: true });
  for (const path of tree(copy)) fs.chmodSync(path, 0o755);
  return copy;
}

/** PostgreSQL insists on owning its folder. The top changes last, so an interruption is redone. */
function chownTree(folder: string, id: number): void {
  if (fs.statSync(folder).uid === id) return;
  for (const path of tree(folder)) fs.lchownSync(path, id, id);
}

function tree(folder: string): string[] {
  const below = fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? tree(path) : [path];
  });
  return [...below, folder];
}
