import { groupBy } from '../../common/collections';
import type { DialectName } from '../../dialects/ecosystem';
import { BABEL_EXTRACTION, declaredBabelRecipes } from './babel';
import { calledRecipes } from './called';
import { DJANGO_EXTRACTION } from './django';
import { GNU_EXTRACTION } from './gnu';
import {
  ELIXIR_EXTRACTION,
  KEYS_EXTRACTION,
  LINGUI_EXTRACTION,
  ODOO_EXTRACTION,
  SPHINX_EXTRACTION,
  WORDPRESS_EXTRACTION,
} from './others';
import { ownScriptRecipes } from './own-scripts';
import { poeditRecipes } from './poedit';
import type { Extraction, Recipe, SetFacts, Tree } from './recipe';

export const EXTRACTIONS: Readonly<Record<DialectName, Extraction>> = {
  gnu: GNU_EXTRACTION,
  babel: BABEL_EXTRACTION,
  django: DJANGO_EXTRACTION,
  lingui: LINGUI_EXTRACTION,
  sphinx: SPHINX_EXTRACTION,
  elixir: ELIXIR_EXTRACTION,
  wordpress: WORDPRESS_EXTRACTION,
  odoo: ODOO_EXTRACTION,
  unreal: KEYS_EXTRACTION,
  keys: KEYS_EXTRACTION,
};

/** The kinds of recipe in the order in which they are tried. */
const STANDINGS = ['exact', 'unread script', 'declared', 'script', 'merging script', 'imitated', 'guess'] as const;

function rankOf({ standing, origin, script }: Recipe): number {
  const usual = script ? (script.merges ? 'merging script' : 'script') : origin === undefined ? 'guess' : 'declared';
  return STANDINGS.indexOf(standing ?? usual);
}

/** Every way to the templates of these sets, the best first. */
export function recipesFor(tree: Tree, dialects: ReadonlyMap<SetFacts, DialectName>): Recipe[] {
  const sets = [...dialects.keys()];
  const byDialect = groupBy(sets, (set) => dialects.get(set) ?? 'gnu');
  const open = sets.filter((set) => EXTRACTIONS[dialects.get(set) ?? 'gnu'].allowsPlainTools);
  return [
    ...open.flatMap((set) => [...calledRecipes(tree, set), ...poeditRecipes(tree, set)]),
    // Babel is tried for plain catalogs too, as a translation platform removes its mark from them.
    ...(byDialect.get('gnu') ?? []).flatMap((set) => declaredBabelRecipes(tree, set)),
    ...[...byDialect].flatMap(([name, own]) => EXTRACTIONS[name].recipes(tree, own)),
    ...sets.flatMap((set) => ownScriptRecipes(tree, set, sets)),
  ].sort((a, b) => rankOf(a) - rankOf(b));
}
