import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { entry, po, pot } from '../support/po';
import { BIN, ROOT, Sandbox } from '../support/sandbox';

/** A colour of the catalog's own, a C1 control, and the character that turns text around. */
const ACTIVE = '\x1b[35m\x9b\u202e';
const SPELLED_OUT = /\\(?:x1b|u001b|033)\[35m/;
const OUR_COLOURS = /\x1b\[(?:[127]|2[27]|3[12369])m/g;
const CONTROLS = /[\0-\t\v\f\x0e-\x1f\x7f-\x9f\u202e]/;

/** The helpers quote as JSON does, whose `\u` a catalog does not know. */
const withRawEscape = (text) => text.replaceAll('\\u001b', '\x1b');

const catalog = (...texts) =>
  withRawEscape(
    po(
      entry(`Open${ACTIVE}`, texts[0], `# Note${ACTIVE}`),
      entry(`Close${ACTIVE}`, texts[1]),
      entry(`%d left${ACTIVE}`, `%s${ACTIVE}`, '#, c-format'),
      entry(`Save${ACTIVE}`, `Sichern${ACTIVE}`, '#, fuzzy', `#| msgid "Keep${ACTIVE}"`),
    ),
  );

/** A repository with control characters in a folder's name, an author's name, the sources and the translations. */
function repository() {
  const name = `po${ACTIVE}/de.po`;
  const box = Sandbox.repo({
    [name]: catalog(`Auf${ACTIVE}`, `Zu${ACTIVE}`),
    [`po${ACTIVE}/app.pot`]: withRawEscape(pot(`Open${ACTIVE}`, `New${ACTIVE}`)),
  });
  box.env = { GIT_AUTHOR_NAME: `A${ACTIVE}B`, GIT_PAGER: 'cat', TERM: 'xterm', NO_COLOR: '' };
  return box.diverge({ [name]: catalog('', `Dicht${ACTIVE}`) }, { [name]: catalog(`Offen${ACTIVE}`, `Weg${ACTIVE}`) });
}

const COMMANDS = [
  'blame',
  'carry side --dry-run --verbose',
  'check --verbose',
  'diff HEAD^',
  'diff HEAD^ --stat',
  'diff HEAD^ --name-only',
  'doctor',
  'init fr',
  'log',
  'log --authors',
  'mend side --base main --dry-run',
  'restore HEAD^ --dry-run',
  'review',
  'review --interactive',
  'setup --dry-run',
  'stats',
  'update --dry-run --force',
];

describe.skipIf(process.platform === 'win32')('control characters are spelled out', () => {
  it.each(COMMANDS)('by %s', (command) => {
    const { stdout, stderr } = repository().run(process.execPath, [BIN, ...command.split(' ')]);
    expect(stdout).toMatch(SPELLED_OUT);
    expect(stdout + stderr).not.toMatch(CONTROLS);
  });

  it
    .skipIf(process.platform !== 'linux' || !existsSync('/usr/bin/script'))
    .each(['blame', 'check', 'diff HEAD^', 'log', 'review', 'stats'])(
    'by %s on a terminal, where our own colours stay',
    (command) => {
      const line = `'${process.execPath}' '${BIN}' ${command} 2>/dev/null`;
      const { stdout } = repository().run('script', ['-qec', line, '/dev/null']);
      expect(stdout).toMatch(SPELLED_OUT);
      expect(stdout).toMatch(OUR_COLOURS);
      expect(stdout.replace(OUR_COLOURS, '')).not.toMatch(CONTROLS);
    },
  );
});

it('only the printer, and the formats with a notation of their own, escape text', () => {
  const folder = join(ROOT, 'src/cli');
  const escapers = readdirSync(folder, { recursive: true }).filter(
    (path) => path.endsWith('.ts') && readFileSync(join(folder, path), 'utf8').includes('common/inert'),
  );
  expect(escapers.sort()).toEqual(['dialog.ts', 'output.ts', 'render/check.ts', 'render/markdown.ts']);
});
