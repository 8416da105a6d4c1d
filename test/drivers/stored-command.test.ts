import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildStoredCommand, isStoredCommand, parseStoredCommand } from '../../src/drivers/stored-command';
import { ROOT, Sandbox } from '../support/sandbox';
import { holds } from '../support/seeded';

const KEYS = { 'merge-driver': 'merge.po.driver', textconv: 'diff.po.textconv', 'pre-commit': 'po-sync.hook' };
const AWKWARD = [
  "'",
  '"',
  '\\',
  ' ',
  '\n',
  '%',
  '%O',
  '$d',
  'ü',
  '/',
  '; do ',
  'PO_SYNC_NODE=\'x\' exec sh "y" textconv',
];

it('reads back what it wrote, whatever the paths hold', () => {
  const path = fc.array(fc.constantFrom(...AWKWARD), { minLength: 1 }).map((pieces) => pieces.join(''));
  const command = fc.record({
    job: fc.constantFrom(...Object.keys(KEYS)),
    locations: fc.array(path, { minLength: 1, maxLength: 3 }),
    node: path,
    isSingleExecutable: fc.boolean(),
  });
  holds(300, command, (each) => {
    expect(parseStoredCommand(buildStoredCommand(each))).toEqual({ ...each });
  });
});

it.each([1, 2, 3].flatMap((version) => Object.keys(KEYS).map((job) => [job, version])))(
  'reads the %s of format version %i',
  (job, version) => {
    const value = new Sandbox()
      .git('config', '-f', `${ROOT}/fixtures/releases/${version}/git-config`, KEYS[job])
      .trim();
    const command = { job, locations: ['@PACKAGE@'], node: '@NODE@', isSingleExecutable: false };
    expect(isStoredCommand(value)).toBe(true);
    expect(parseStoredCommand(value)).toEqual(command);
    if (version === 3) expect(buildStoredCommand(command)).toBe(value);
  },
);

it("does not take a user's own command for ours", () => {
  expect(isStoredCommand('po-sync textconv')).toBe(false);
  expect(parseStoredCommand('po-sync textconv')).toBeUndefined();
});
