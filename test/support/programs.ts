import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { needing } from './gnu';

/** .ci/run installs these from conda-forge. */
const folderOf = (name) => join(process.env.TEST_PROGRAMS ?? '/nowhere', name, 'bin');

export const program = (name) => join(folderOf('others'), name);
export const withCondaProgram = (name) => needing(existsSync(program(name)));

/** Runs a group of tests with the system's git, the oldest that we support, and a current one. */
export function withEachGit(title, tests) {
  for (const name of ['system git', 'old-git', 'new-git']) {
    const isOwn = name === 'system git';
    const env = isOwn ? {} : { PATH: `${folderOf(name)}:${process.env.PATH}` };
    if (isOwn || !process.env.QUICK)
      needing(isOwn || existsSync(folderOf(name)))(`${title}, with ${name}`, () => tests(env));
  }
}

export function withNewGit(title, tests) {
  needing(existsSync(folderOf('new-git')))(title, () => tests({ PATH: `${folderOf('new-git')}:${process.env.PATH}` }));
}

/** Runs a group of tests with the folder of GNU gettext 0.25, which knows the newer formats. */
export function withNewGettext(title, tests) {
  needing(existsSync(folderOf('new-gettext')))(title, () => tests(folderOf('new-gettext')));
}
