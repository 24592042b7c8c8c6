import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const POLL_MS = 25;

/** PostgreSQL's supervising process, as its lock file describes it. */
export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

/** The server that runs on a cluster's folder, whoever started it. */
export function findPostmaster(folder: string): Postmaster | undefined {
  const lockFile = join(folder, 'postmaster.pid');
  const [pidLine, , , portLine, , , , status] = readIfPresent(lockFile).split('\n');
  const pid = Number(pidLine);
  if (!(pid > 0) || !exists(pid)) return undefined;
  if (worksIn(pid, folder)) {
    return { pid, port: Number(portLine), ready: status?.trim() === 'ready' };
  }
  // PostgreSQL clears a dead process's lock file itself, but not once the id is in use again, which
  // is the rule after a container restarts.
  rmSync(lockFile, { force: true });
  return undefined;
}

export async function stopPostmaster(folder: string): Promise<void> {
  const pid = findPostmaster(folder)?.pid;
  if (!pid) return;
  process.kill(pid, 'SIGINT');
  while (exists(pid) && worksIn(pid, folder)) await sleep(POLL_MS);
}

/**
 * Stops the server if this process dies without doing so, even by `kill -9`: a shell waits on a
 * pipe that closes with us. Returns the function that cancels this.
 */
export function stopOnExit(server: ChildProcess): () => void {
  const shell = spawn('/bin/sh', ['-c', 'read _ || kill -INT "$0"', String(server.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a shell the server is left running, and the next start adopts it.
  shell.on('error', () => {}).unref();
  (shell.stdin as Socket).on('error', () => {}).unref();
  const release = () => void shell.stdin.end('\n');
  server.once('exit', release);
  return release;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function worksIn(pid: number, folder: string): boolean {
  if (!existsSync('/proc/self')) {
    const ps = spawnSync('ps', ['-o', 'comm=', '-p', String(pid)], { encoding: 'utf8' });
    return ps.error !== undefined || ps.stdout.includes('postgres');
  }
  try {
    const [theirs, ours] = [statSync(`/proc/${pid}/cwd`), statSync(folder)];
    return theirs.dev === ours.dev && theirs.ino === ours.ino;
  } catch {
    return readIfPresent(`/proc/${pid}/cmdline`).includes('/bin/postgres\0');
  }
}

export function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '')) return '';
    throw error;
  }
}
