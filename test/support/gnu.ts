import { spawnSync } from 'node:child_process';
import { describe } from 'vitest';

const output = (program) => spawnSync(program, ['--version']).stdout?.toString() ?? '';
const version = output('msgmerge');

/** Under .ci/run, which installs them all, a missing tool fails the tests; elsewhere it shows as skipped. */
export const needing = (present) => describe.skipIf(!present && !process.env.TEST_SKIPS_NOTHING);

export const withGnu = needing(version !== '');
/** Other releases wrap, check and compile in slightly other ways. */
export const withGnu021 = needing(/ 0\.21\n/.test(version));
export const withPython = needing(output('python3') !== '');

export const withProgram = (name) => needing(spawnSync('sh', ['-c', `command -v ${name}`]).status === 0);
