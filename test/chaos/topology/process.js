import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { until } from '../until.js';

const alive = new Set();
// Also on a crash, and also a process that is frozen.
process.on('exit', () => alive.forEach((child) => child.kill('SIGKILL')));

/** A real process, with its output in a file as a service's would be. */
export class Process {
  /** Whether we asked it to end. Any other end is a crash. */
  dismissed = false;

  constructor(logFile, command, args, env = {}) {
    const log = openSync(logFile, 'w');
    this.logFile = logFile;
    this.child = spawn(command, args, {
      env: { PATH: process.env.PATH, ...env },
      stdio: ['ignore', log, log],
    });
    closeSync(log);
    alive.add(this.child);
    this.child.on('close', () => alive.delete(this.child));
    this.child.on('error', (error) => (this.failure = error.message));
  }

  get hasEnded() {
    return !alive.has(this.child);
  }

  get output() {
    return this.failure ?? readFileSync(this.logFile, 'utf8');
  }

  get residentMegabytes() {
    const status = readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return Number(/VmRSS:\s*(\d+)/.exec(status)[1]) / 1024;
  }

  /** Waits for a pattern, and gives its first group. */
  async prints(pattern) {
    await until(`${pattern} in ${this.logFile}`, () => this.hasEnded || pattern.test(this.output));
    const match = pattern.exec(this.output);
    if (!match) throw new Error(`Ended without printing ${pattern}: ${this.output.slice(-2000)}`);
    return match[1];
  }

  signal(signal) {
    this.child.kill(signal);
  }

  end(signal) {
    this.dismissed = true;
    this.signal(signal);
    return this.exitCode();
  }

  async exitCode() {
    await until(`the process of ${this.logFile} to end`, () => this.hasEnded);
    return this.child.exitCode;
  }
}
