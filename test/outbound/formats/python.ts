import { spawnSync } from 'node:child_process';
import { describe } from '@jest/globals';

const hasPython = spawnSync('python3', ['--version']).status === 0;
if (!hasPython)
  process.stderr.write('python3 is not on PATH: the tests that need it are skipped\n');

/** Under CI a missing Python fails these tests instead of skipping them. */
export const describeWithPython = hasPython || process.env.CI ? describe : describe.skip;

/** Runs a script that reads JSON on standard input and prints JSON. */
export function python(script, input) {
  const run = spawnSync('python3', ['-X', 'utf8', '-c', script], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (run.status !== 0) throw run.error ?? new Error(run.stderr);
  return JSON.parse(run.stdout);
}
