import fc from 'fast-check';
import { expect, it } from 'vitest';
import { worstDifference } from '../../src/check/markup/compare';
import { HTML } from '../../src/check/markup/html';
import { ICU_BRANCHES } from '../../src/check/markup/icu-branches';
import { MARKDOWN } from '../../src/check/markup/markdown';
import { NUMBERED_TAGS } from '../../src/check/markup/numbered-tags';
import { OPTIONS } from '../../src/check/markup/plain';
import { repaired } from '../../src/check/markup/repair';
import { RST } from '../../src/check/markup/rst';
import { inlinesOf } from '../../src/check/markup/rst-inline';
import { withProgram } from '../support/gnu';
import { Sandbox } from '../support/sandbox';
import { holds, samples, textOf } from '../support/seeded';
import { TOOLS, withTools } from '../support/tools';

const LANGUAGES = [
  [HTML, ['<b>x</b>', '<a href="u">y</a>', '<br/>', '&amp;'], ['<', '>', '/', 'b', '"', '<a href=', '“', '&', ' ']],
  [NUMBERED_TAGS, ['<0>x</0>', '<1/>'], ['<', '>', '/', '0', ' ']],
  [MARKDOWN, ['`x`', '[y](a/b.md)', '**z**'], ['`', '[', ']', '(', ')', 'a/b.md', '**', ' ']],
  [RST, [':func:`x`', '``y``', '*z*', '`t <https://a>`_'], ['`', '``', ':func:', '*', '_', 'x', '\\', ' ', '<', '|']],
  [OPTIONS, ['--force', '--dry-run'], ['-', 'force', ' ']],
];

it.each(LANGUAGES)('in $name, sound pieces in any order are no finding', (language, sound) => {
  holds(100, fc.shuffledSubarray([...sound, 'word', 'Wort'], { minLength: sound.length + 2 }), (order) => {
    expect(worstDifference(language, sound.join(' '), order.join(' '))).toBeUndefined();
  });
});

it.each(LANGUAGES)('in $name, an error lies in the text, and a repair leaves none', (language, sound, scraps) => {
  const source = sound.join(' ');
  holds(500, textOf([...sound, ...scraps], 10), (text) => {
    const { errors } = language.read(text, language.read(source));
    expect(errors.filter(({ at, spelling }) => at < 0 || at + spelling.length > text.length)).toEqual([]);
    const fix = repaired(language, source, text);
    if (fix !== undefined) expect(language.read(fix, language.read(source)).errors).toEqual([]);
  });
});

withProgram('sphinx-build')('docutils', () => {
  const SCRIPT = `
import json, sys
from docutils import core, nodes
KINDS = {nodes.literal: '\`\`', nodes.emphasis: '*', nodes.strong: '**', nodes.title_reference: '\`', nodes.subscript: '\`'}
def read(text):
    tree = core.publish_doctree('A ' + text + ' z', settings_overrides={'report_level': 5})
    return [KINDS.get(type(node), 'open') for node in tree[0].children if not isinstance(node, nodes.Text)]
print(json.dumps([read(text) for text in json.load(sys.stdin)]))`;

  it('finds the same inline markup', () => {
    const texts = samples(
      textOf(
        [':sub:`x`', '``y``', '*z*', '**s**', '`', '``', '*', 'w', ' ', ' ', '\\', '(', ')', '，', '字', '\u00a0', '"'],
        7,
      ),
      600,
    );
    const python = `"$(sed -n '1s/^#! *//p' "$(command -v sphinx-build)")" -c "$0"`;
    const { stdout } = new Sandbox().run('sh', ['-c', python, SCRIPT], { input: JSON.stringify(texts) });
    const ours = (text) => inlinesOf(`A ${text} z`).map(({ mark, content }) => (content === undefined ? 'open' : mark));
    // After a mark that is never closed, a finding is made anyway.
    const untilOpen = (marks) => marks.slice(0, marks.indexOf('open') + 1 || undefined);
    const wanted = JSON.parse(stdout);
    expect(texts.filter((text, at) => `${untilOpen(ours(text))}` !== `${untilOpen(wanted[at])}`)).toEqual([]);
  });
});

withTools("Lingui's runtime", () => {
  it('shows nothing for some number exactly where a branch is reported', () => {
    const branch = fc.constantFrom('', ' ', '# x', '{m, plural, one {} other {y}}', '{m, plural, one {a} other {b}}');
    const messages = samples(fc.tuple(fc.constantFrom('', '', 'w'), branch, branch), 150).map(
      ([lead, one, other]) => `${lead}{n, plural, one {${one}} other {${other}}}`,
    );
    const script = `const { i18n } = require('@lingui/core');
      const { compileMessage } = require('@lingui/message-utils/compileMessage');
      const isBlank = (text) => [[1, 1], [1, 2], [2, 1], [2, 2]].some(([n, m]) => {
        i18n.loadAndActivate({ locale: 'de', messages: { id: compileMessage(text) } });
        return i18n._('id', { n, m }).trim() === '';
      });
      console.log(JSON.stringify(${JSON.stringify(messages)}.map(isBlank)))`;
    const { stdout } = new Sandbox({}, TOOLS).run(process.execPath, ['-e', script]);
    expect(messages.map((text) => ICU_BRANCHES.read(text).errors.length > 0)).toEqual(JSON.parse(stdout));
  });
});
