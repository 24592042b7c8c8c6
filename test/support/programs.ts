import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from '@jest/globals';

export function findProgram(name) {
  const folders = process.env.PATH.split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** `describe`, for tests that need a program. Without it they are skipped, or under CI they fail. */
export function describeWith(program, title, tests) {
  if (findProgram(program)) return describe(title, tests);
  const notice = `${program} is not on the PATH, so "${title}" cannot run`;
  if (process.env.CI === 'true') return it(title, () => Promise.reject(new Error(notice)));
  process.stderr.write(`\nSKIPPED: ${notice}.\n`);
  return describe.skip(title, tests);
}
