import { BABEL_WRAPPING } from '../catalog/layout/wrap';
import { unique } from '../common/collections';
import { commandLine } from '../common/shell';
import type { Ecosystem, Home } from './ecosystem';
import { templatePathOf } from './ecosystem';

/** Flask-Babel's lazy functions, which Babel does not know by itself. */
const KEYWORDS = ['_l', 'lazy_gettext', 'lazy_ngettext:1,2', 'lazy_pgettext:1c,2'];
const TASK_FILES = ['Makefile', 'justfile', 'tox.ini', 'pyproject.toml', 'package.json'];

/** The options that decide what is extracted, from the project's own call of pybabel if it has one. */
function optionsIn({ read }: Home): string[] {
  const calls = TASK_FILES.flatMap(
    (name) =>
      read(name)
        ?.replaceAll('\\\n', ' ')
        .match(/pybabel.* extract .*/g) ?? [],
  ).join(' ');
  const given = (pattern: RegExp): string[] => Array.from(calls.matchAll(pattern), ([, value = '']) => value);
  return [
    ...unique([...KEYWORDS, ...given(/ (?:-k ?|--keywords?[= ])["']?([\w:,]+)/g)]).flatMap((keyword) => [
      '-k',
      keyword,
    ]),
    ...unique(given(/ (?:-c ?|--add-comments[= ])["']?([\w:]+)/g)).flatMap((tag) => ['-c', tag]),
    ...unique(given(/ (--sort-output|--sort-by-file|--no-location)/g)),
  ];
}

export const BABEL: Ecosystem = {
  name: 'babel',
  // Sphinx's tools write this too.
  marks: { header: /Generated-By: Babel/i, areWeak: true },
  markers: /^babel\.(?:cfg|ini)$/,
  layouts: ['tree'],
  wrapping: BABEL_WRAPPING,
  leaves: ['empty-fuzzy', 'bug-address', 'format-flags', 'reference-order'],
  // `pybabel update` turns #| lines into comments.
  settings: { previous: false },
  recipe(home, sets) {
    const [set, ...others] = sets;
    if (!set || others.length > 0) return { commands: [], advice: 'write one for each domain with `pybabel extract`' };
    const mapping = home.marker ? ['-F', home.marker] : [];
    return {
      commands: [
        commandLine('pybabel', '-q', 'extract', ...mapping, ...optionsIn(home), '-o', templatePathOf(set), '.'),
      ],
      sources: ['**/*.{py,html,jinja,jinja2,j2}'],
      generated: [templatePathOf(set)],
    };
  },
};
