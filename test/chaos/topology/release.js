import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const run = promisify(execFile);

export const PROJECT = fileURLToPath(new URL('../../../', import.meta.url));

/** Builds a commit of this repository in a new folder, on the packages that are installed now. */
export async function buildRelease(commit, folder) {
  const archive = `${folder}.tar`;
  await run('git', ['archive', '--output', archive, commit], { cwd: PROJECT }).catch((error) => {
    throw new Error(
      `The upgrade needs commit ${commit}, and git cannot read it from this copy's history. ` +
        'In a shallow clone, run `git fetch --unshallow`. --short runs without the history.\n' +
        (error.stderr || error.message),
    );
  });
  mkdirSync(folder);
  await run('tar', ['-xf', archive], { cwd: folder });
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
  await run(process.execPath, ['scripts/build.js'], { cwd: folder });
  return folder;
}
