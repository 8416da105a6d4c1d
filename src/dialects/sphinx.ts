import { GNU_WRAPPING } from '../catalog/layout/wrap';
import { commandLine } from '../common/shell';
import type { Ecosystem } from './ecosystem';

export const SPHINX: Ecosystem = {
  name: 'sphinx',
  marks: { notes: /^#: (?:\.\.\/)*\S+\.rst:\d/m },
  markers: /^conf\.py$/,
  layouts: ['tree', 'pages', 'folder'],
  hasPages: true,
  wrapping: GNU_WRAPPING,
  // sphinx-intl merges with Babel.
  leaves: ['empty-fuzzy', 'format-flags', 'reference-order'],
  settings: { previous: false },
  recipe({ marker }, [set]) {
    if (!marker || !set)
      return {
        commands: [],
        advice:
          "run `sphinx-build -b gettext` on the documentation's sources, with the folder pot beside the pages as its output",
      };
    const output = set.template ?? `${set.root}/../_build/gettext`.replace(/[^/]+\/\.\.\//, '');
    return {
      commands: [commandLine('sphinx-build', '-q', '-b', 'gettext', '.', output)],
      sources: ['**/*.{rst,md}'],
      generated: /(?:^|\/)_?build\//.test(output) ? [`${output}/`] : [],
    };
  },
};
