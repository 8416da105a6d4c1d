// The extraction that Poedit keeps in the header of a catalog or a template.
import type { Entry } from '../../catalog/entry';
import { type HeaderField, headerFields, headerValue } from '../../catalog/header';
import { unique } from '../../common/collections';
import { shellWords } from '../../common/shell';
import { endingOf, XGETTEXT_READS, xgettext } from './gnu';
import type { Recipe, SetFacts, Tree } from './recipe';
import { anyOf, dirname, escapeGlob, globsFor, isBelow, join, templatePathOf, wayFrom } from './recipe';

export const poeditFieldsOf = (header: Entry | undefined): HeaderField[] =>
  headerFields(header).filter(({ name }) => /^X-Poedit-/i.test(name));

/** A path from a field, with forward slashes. Poedit on Windows writes backslashes. */
const pathOf = (value: string): string => join('.', value.replaceAll('\\', '/')).replace(/\/$/, '');

function recipeOf(tree: Tree, set: SetFacts, origin: string, header: Entry | undefined): Recipe[] {
  const field = (name: string): string | undefined => headerValue(header, `X-Poedit-${name}`)?.trim();
  const listed = (name: string): string[] =>
    poeditFieldsOf(header).flatMap((each) =>
      each.name.startsWith(`X-Poedit-${name}-`) ? pathOf(each.value.trim()) : [],
    );
  const folder = join(dirname(origin), pathOf(field('Basepath') ?? '.'));
  const excluded = listed('SearchPathExcluded');
  const isSource = (path: string): boolean =>
    XGETTEXT_READS.test(path) && !excluded.some((each) => isBelow(join(folder, each), path));
  const files = listed('SearchPath').flatMap((way) => {
    const found = tree.files.filter((path) => isBelow(join(folder, way), path) && isSource(path));
    if (found[0] === join(folder, way)) return escapeGlob(way);
    return found.length > 0
      ? join(escapeGlob(way), `**/*.${anyOf(found.flatMap((path) => endingOf(path) ?? []))}`)
      : [];
  });
  if (files.length === 0 || folder.startsWith('..')) return [];
  const flags = shellWords(field('Flags-xgettext') ?? '');
  const options = [
    `--from-code=${field('SourceCharset') || 'UTF-8'}`,
    ...(flags.some((flag) => /^(?:--add-comments|-c)/.test(flag)) ? [] : ['--add-comments=TRANSLATORS:']),
    // A flag could name a file to write, so only those count that say what to extract.
    ...flags.filter((flag) =>
      /^(?:--(?:add-comments|keyword|flag=|no-location|add-location|no-wrap|sort-)|-[ck])/.test(flag),
    ),
    ...unique((field('KeywordsList') ?? '').split(';').map((keyword) => keyword.trim())).flatMap((keyword) =>
      keyword ? `-k${keyword}` : [],
    ),
  ];
  const exceptions = excluded.map((way) => (way.includes('*') ? `!**/${way}` : `!${escapeGlob(way)}`));
  const step = { ...xgettext(options, wayFrom(folder, templatePathOf(set))), files: [...files, ...exceptions] };
  const sources = globsFor(tree.files.filter((path) => isBelow(folder, path) && isSource(path)));
  return [
    {
      sets: [set],
      folder,
      step,
      origin,
      needs: 'xgettext',
      sources,
      generated: [templatePathOf(set)],
      standing: 'imitated',
    },
  ];
}

export function poeditRecipes(tree: Tree, set: SetFacts): Recipe[] {
  return [...set.headers()].flatMap(([path, header]) => recipeOf(tree, set, path, header));
}
