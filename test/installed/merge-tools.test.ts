import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { entry, gist, po } from '../support/po';
import { program, withCondaProgram } from '../support/programs';
import { onPath, ROOT, Sandbox } from '../support/sandbox';

const MANUAL = readFileSync(`${ROOT}/docs/merging.md`, 'utf8');
const recipeUnder = (heading) => new RegExp(`### ${heading}\\n[^]*?\`\`\`\\w+\\n([^]*?)\`\`\``).exec(MANUAL)[1];

const version = (apple, id, text = '') => ({ 'web/po/de.po': po(entry('Apple', apple), entry(id, text)) });
const SETTINGS = { 'web/po-sync.config.json': '{"fuzzyMatching": false}' };
const BASE = { ...SETTINGS, ...version('', 'Delete the account') };
const OURS = version('Apfel', 'Create the account');
const theirs = (apple) => version(apple, 'Delete the account', 'Weg');
const UNGUESSED = ['Apple=Apfel', 'Create the account=', '~Delete the account=Weg'];

it.each([
  ['', 0],
  ['Äpfel', 1],
])("the manual's mergetool recipe follows the settings, with %j on the other side", (apple, status) => {
  const box = Sandbox.repo(BASE).diverge(OURS, theirs(apple));
  box.tryGit('merge', 'side');
  const env = { PATH: onPath() };
  expect(box.run('sh', ['-c', recipeUnder('git mergetool')], { env, input: 'n\n' }).status).toBe(status);
  if (status === 0) expect(gist(box.git('show', ':web/po/de.po'))).toEqual(UNGUESSED);
  else expect(box.git('ls-files', '--unmerged')).toContain('de.po');
});

withCondaProgram('jj')("the manual's recipe for jj", () => {
  function conflicted(apple) {
    const box = new Sandbox(BASE);
    const config = new Sandbox({ 'jj.toml': recipeUnder('jj') }).path('jj.toml');
    box.env = {
      PATH: onPath(dirname(program('jj'))),
      JJ_CONFIG: config,
      JJ_USER: 'Test',
      JJ_EMAIL: 'test@example.org',
    };
    const jj = (line, folder = '.') => box.at(folder).run('jj', line.split(' '));
    for (const step of [
      'git init --no-colocate',
      'new',
      OURS,
      'bookmark create ours',
      'new @-',
      theirs(apple),
      'new ours @',
    ])
      if (typeof step === 'string') expect(jj(step).status).toBe(0);
      else box.write(step);
    return { box, jj };
  }

  it.each(['.', 'web/po'])('merges under the settings, from %s', (folder) => {
    const { box, jj } = conflicted('');
    expect(jj('resolve --tool po-sync', folder).status).toBe(0);
    expect(gist(box.read('web/po/de.po'))).toEqual(UNGUESSED);
  });

  it('leaves just the real clash', () => {
    const { box, jj } = conflicted('Äpfel');
    expect(jj('resolve --tool po-sync').stderr).not.toContain('valid conflict markers');
    expect(jj('resolve --list').stdout).toContain('2-sided conflict');
    jj('resolve --tool :ours');
    expect(gist(box.read('web/po/de.po'))).toEqual(UNGUESSED);
  });
});
