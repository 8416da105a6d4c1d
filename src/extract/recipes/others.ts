import { groupBy } from '../../common/collections';
import { commandLine } from '../../common/shell';
import { isExplicit, sourceLocaleIn } from '../../dialects/lingui';
import { guessedXgettext } from './gnu';
import type { Extraction, Recipe, SetFacts, Tree } from './recipe';
import { foldersUp, join, stepOf, templatePathOf, wayFrom } from './recipe';

/** Makes one recipe for each home folder, for a tool that serves all sets there at once and runs the project's code. */
function perHome(
  recipe: (
    first: SetFacts,
    sets: readonly SetFacts[],
    tree: Tree,
  ) => Omit<Recipe, 'sets' | 'folder' | 'origin'> | undefined,
): Extraction['recipes'] {
  return (tree, all) =>
    [...groupBy(all, ({ homeFolder }) => homeFolder)].flatMap(([folder, sets]) => {
      const first = sets[0] as SetFacts;
      const own = recipe(first, sets, tree);
      return own
        ? { sets, folder, origin: join(folder, first.home.marker ?? 'package.json'), runsProjectCode: true, ...own }
        : [];
    });
}

const LINGUI = ['npx', '--no', '--', 'lingui'] as const;

export const LINGUI_EXTRACTION: Extraction = {
  recipes: perHome(({ home, homeFolder }, sets, tree) => {
    const compiled = sets.map(({ root }) => `!${wayFrom(homeFolder, root)}/**/{messages,??,??-??}.{js,ts}`);
    const programs = foldersUp(homeFolder).map((folder) => join(folder, 'node_modules/.bin/lingui'));
    const shared = {
      sources: ['**/*.{js,jsx,ts,tsx}', ...compiled],
      needs: programs.find(tree.has) ?? (programs[0] as string),
    };
    // Its template may lack the text of explicit ids, and there is one for each folder, whatever domains it has.
    const needsText =
      sourceLocaleIn(home) !== undefined && sets.some((set) => !set.template && set.samples().flat().some(isExplicit));
    if (!needsText && new Set(sets.map(({ root }) => root)).size === sets.length)
      return {
        ...shared,
        step: stepOf(...LINGUI, 'extract-template'),
        generated: sets.map(({ root }) => join(root, 'messages.pot')),
      };
    const step = stepOf(...LINGUI, 'extract', '--locale', sourceLocaleIn(home) ?? 'en');
    return { ...shared, step, sourceCatalogIsTemplate: true };
  }),
};

export const SPHINX_EXTRACTION: Extraction = {
  recipes: perHome(({ home, homeFolder, root, template }) => {
    const output = template ?? join(root, '../_build/gettext');
    const step = stepOf('sphinx-build', '-q', '-b', 'gettext', '.', wayFrom(homeFolder, output));
    const generated = /(?:^|\/)_?build\//.test(output) ? [`${output}/`] : [];
    return home.marker ? { step, needs: 'sphinx-build', sources: ['**/*.{rst,md}'], generated } : undefined;
  }),
  advice: () =>
    "run `sphinx-build -b gettext` on the documentation's sources, with the folder pot beside the pages as its output",
};

export const ELIXIR_EXTRACTION: Extraction = {
  // Nothing counts as `generated`: its templates also hold messages that were added by hand, so they belong in git.
  recipes: perHome(() => ({ step: stepOf('mix', 'gettext.extract'), needs: 'mix', sources: ['**/*.{ex,eex,heex}'] })),
};

/** WordPress's functions, for where WP-CLI is missing. */
const WORDPRESS_KEYWORDS = [
  ...['', 'esc_html', 'esc_attr'].flatMap((prefix) => [`${prefix}__`, `${prefix}_e`, `${prefix}_x:1,2c`]),
  ...['_ex:1,2c', '_n:1,2', '_nx:1,2,4c', '_n_noop:1,2', '_nx_noop:1,2,3c'],
].map((keyword) => `-k${keyword}`);

export const WORDPRESS_EXTRACTION: Extraction = {
  allowsPlainTools: true,
  recipes: (tree, sets) =>
    sets.flatMap((set) => {
      const { homeFolder: folder, home, domain } = set;
      const step = stepOf('wp', 'i18n', 'make-pot', '.', wayFrom(folder, templatePathOf(set)), `--domain=${domain}`);
      const own = { sets: [set], folder, step, origin: home.marker && join(folder, home.marker), needs: 'wp' };
      return [
        {
          ...own,
          runsProjectCode: home.has('wp-cli.yml'),
          sources: ['**/*.{php,js}'],
          generated: [templatePathOf(set)],
        },
        ...guessedXgettext(tree, set, WORDPRESS_KEYWORDS),
      ];
    }),
};

export const ODOO_EXTRACTION: Extraction = {
  recipes: () => [],
  advice: (set) =>
    `export one from a database with \`${commandLine('odoo-bin', '-d', 'DATABASE', `--modules=${set.domain}`, `--i18n-export=${wayFrom(set.homeFolder, templatePathOf(set))}`)}\``,
};

export const KEYS_EXTRACTION: Extraction = {
  recipes: () => [],
  advice: () => "export one from the project's editor",
  sourceCatalogIsTemplate: true,
};
