import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { HELP } from '../../src/gnu/help';
import { ROOT } from '../support/sandbox';

const COMMANDS = Object.values(import.meta.glob('../../src/cli/commands/*.ts', { eager: true }))
  .flatMap(Object.values)
  .filter((command) => command.options);

/** Each flag as the list of its names. `msgmerge` reads its own arguments, so its help tells what they are. */
function flagsOf({ name, options }) {
  if (name === 'msgmerge')
    return Array.from(HELP.split('Example:')[0].matchAll(/(?:-(\w), )?--([\w-]+)/g), ([, ...names]) =>
      names.filter(Boolean),
    );
  return Object.entries(options).map(([flag, { alias = [] }]) => [flag, alias].flat());
}

const TESTS = readdirSync(join(ROOT, 'test'), { withFileTypes: true })
  .filter((folder) => folder.isDirectory() && folder.name !== 'tools')
  .flatMap(({ name }) => readdirSync(join(ROOT, 'test', name), { recursive: true }).map((path) => join(name, path)))
  .filter((path) => path.endsWith('.test.ts') && !path.endsWith('every-flag.test.ts'))
  .map((path) => readFileSync(join(ROOT, 'test', path), 'utf8'));

function patternFor(name) {
  if (name === 'format') return /--format|\.json\(/;
  return name.length === 1 ? new RegExp(`[' ]-\\w?${name}`) : new RegExp(`[' ]--(?:no-)?${name}(?![\\w-])`);
}

it('finds the commands', () => {
  expect(COMMANDS.map(({ name }) => name)).toEqual(expect.arrayContaining(['update', 'msgmerge']));
});

// This reads the tests' text, so it finds a flag that was forgotten. It cannot tell whether a test asserts the effect.
it.each(COMMANDS)('each flag of $name stands in a test file that runs the command', (command) => {
  const files = TESTS.filter((text) => text.includes(`'${command.name}'`));
  const isTested = (name) => files.some((text) => patternFor(name).test(text));
  expect(flagsOf(command).filter((names) => !names.some(isTested))).toEqual([]);
});
