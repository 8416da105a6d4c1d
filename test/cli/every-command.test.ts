import { expect, it } from 'vitest';
import { SAVED_FORMS } from '../support/catalogs';
import { entry, gist, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const COMMANDS =
  'setup install uninstall doctor resolve mend ci carry schema licenses diff update watch check fmt stats init compile decompile merge-driver textconv msgmerge'.split(
    ' ',
  );
const CATALOG = po(entry('__proto__', 'Größe'), entry('constructor', 'Tor auf'));

it.each(COMMANDS)('%s --help has an example', (command) => {
  expect(new Sandbox().poSync(command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Example:\n  po-sync ${command} `),
  });
});

it.each([
  ['nonsense'],
  ['update', '--nonsense'],
  ['update', '--threshold', '2'],
  ['check', '--format', 'xml'],
  ['check', '--rule', 'x=off'],
  ['doctor'],
  ['stats', 'missing.po'],
  ['textconv'],
  ['merge-driver', 'a'],
  ['install', 'x'],
])('a mistake such as %s %s gets one line and status 2', (...args) => {
  expect(new Sandbox().poSync(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^[^\n]+\n$/),
  });
});

it('reads a value after a blank or an equals sign', () => {
  const box = new Sandbox({ 'de.po': po(entry('Open the gate', 'x')), 'a.pot': pot('Open the door') });
  const plainly = box.poSync('update', '--dry-run', '--threshold', '0.9', '--no-wrap', 'de.po');
  expect(plainly.stdout).toContain('obsolete "Open the gate"');
  expect(box.poSync('update', '--dry-run', '--threshold=0.9', '--no-wrap', 'de.po')).toEqual(plainly);
});

it('completes commands and options in a shell', () => {
  const box = new Sandbox();
  expect(box.poSync('completion')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--get-yargs-completions'),
    stderr: '',
  });
  expect(box.poSync('--get-yargs-completions', 'po-sync', 'up').stdout).toMatch(/^update/m);
  expect(box.poSync('--get-yargs-completions', 'po-sync', 'update', '--').stdout).toContain('--dry-run');
});

function throughEveryCommand(name, content) {
  const box = Sandbox.repo({ [name]: content, 'app.pot': pot('__proto__', 'constructor', 'new') });
  const run = (...args) => {
    const result = box.poSync(...args);
    expect(result.status, `${args}: ${result.stderr}`).toBe(0);
    return result.stdout;
  };
  const wanted = ['__proto__=Größe', 'constructor=Tor auf'];
  run('check', '--', name);
  run('resolve', '--', name);
  expect(gist(run('textconv', name))).toEqual(wanted);
  expect(JSON.parse(run('stats', '--format=json', '--', name)).catalogs[0].translated).toBe(2);
  run('compile', '-o', 'out.mo', '--', name);
  expect(gist(box.poSync('decompile', 'out.mo').bytes)).toEqual(wanted);
  run('msgmerge', '-o', 'merged', '--', name, 'app.pot');
  run('merge-driver', '-o', 'merged', 'app.pot', name, 'merged');
  expect(gist(box.bytes('merged'))).toEqual(wanted);
  run('update', '--', name);
  run('fmt', '--', name);
  expect(gist(box.bytes(name))).toEqual([...wanted, 'new=']);
  expect(JSON.parse(run('diff', '--format=json', '--', name)).files).toMatchObject([
    { file: name, changes: [{ kind: 'added' }] },
  ]);
  expect(box.has('hacked')).toBe(false);
}

it.each(['-de.po', `it's "ü" $(touch hacked)\n[x]*.po`])('a file named %j works in every command', (name) => {
  throughEveryCommand(name, CATALOG);
});

it.each(['BOM', 'CR', 'mixed ends', 'indented', 'UTF-16LE', 'Windows-1252', 'charset=CHARSET'])(
  'a catalog saved with %s works in every command',
  (form) => {
    throughEveryCommand('de.po', SAVED_FORMS[form](CATALOG));
  },
);

it('--help lists the commands by job', () => {
  expect(new Sandbox().poSync('--help').stdout).toMatch(/\nMerge branches:\n {2}po-sync resolve +Merge /);
});

it('help shows a flag that is only of use when negated under that name', () => {
  const { stdout } = new Sandbox().poSync('diff', '--help');
  expect(stdout).toMatch(/--no-index +Compare two files/);
  expect(stdout).not.toContain(' --index');
});
