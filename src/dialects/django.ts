import { GNU_WRAPPING } from '../catalog/layout/wrap';
import { unique } from '../common/collections';
import { commandLine } from '../common/shell';
import type { Ecosystem, Home, SetFacts } from './ecosystem';
import { templatePathOf } from './ecosystem';

const FOREIGN_FOLDERS = ['node_modules', 'venv', 'env'];

/** Without its settings, Django finds only folders that are named locale, and needs no secrets or database. */
function settingsOptions({ read }: Home, sets: readonly SetFacts[]): string[] {
  const module = /DJANGO_SETTINGS_MODULE["']\s*[,\]]\s*=?\s*["']([\w.]+)/.exec(read('manage.py') ?? '')?.[1];
  const isPlain = sets.some(({ root }) => root === 'locale') && sets.every(({ root }) => /(?:^|\/)locale$/.test(root));
  return module && !isPlain ? [`--settings=${module}`, '--pythonpath=.'] : [];
}

export const DJANGO: Ecosystem = {
  name: 'django',
  markers: /^manage\.py$/,
  domains: ['django', 'djangojs'],
  layouts: ['tree'],
  wrapping: GNU_WRAPPING,
  recipe(home, sets) {
    const domains = unique(sets.map(({ domain }) => domain));
    // Asking for one locale and excluding it leaves none, so it writes the template and touches no catalog.
    const extract = (domain: string): string =>
      commandLine(
        ...'django-admin makemessages --keep-pot -l en -x en'.split(' '),
        ...(domain === 'django' ? [] : ['-d', domain]),
        ...FOREIGN_FOLDERS.filter(home.has).flatMap((folder) => ['-i', folder]),
        ...settingsOptions(home, sets),
      );
    return {
      commands: domains.map(extract),
      sources: [domains.includes('djangojs') ? '**/*.{py,html,txt,js}' : '**/*.{py,html,txt}'],
      generated: sets.map(templatePathOf),
    };
  },
};
