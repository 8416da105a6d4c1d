import { pageWidth } from '../catalog/layout/style';
import { GNU_WRAPPING } from '../catalog/layout/wrap';
import type { ReferenceDetail } from '../catalog/references';
import { type GnuOption, usageError } from './arguments';

const LEFT_OUT = ['properties-input', 'properties-output', 'stringtable-input', 'stringtable-output', 'style', 'color'];
const EXCLUSIVE = [
  ['update', 'output-file'],
  ['update', 'for-msgfmt'],
  ['sort-output', 'sort-by-file'],
];
const LOCATIONS = new Map<string, ReferenceDetail>([
  ['full', 'full'],
  ['yes', 'full'],
  ['file', 'file'],
  ['never', 'none'],
  ['no', 'none'],
]);

export type MsgmergeSettings = ReturnType<typeof settingsOf>;

/** Turns msgmerge's options into settings. Throws for those that exclude each other or that we do not support. */
export function settingsOf(options: readonly GnuOption[]) {
  const last = (...names: string[]): GnuOption | undefined => options.findLast(({ name }) => names.includes(name));
  const has = (name: string): boolean => last(name) !== undefined;
  const all = (wanted: string): string[] =>
    options.flatMap(({ name, value }) => (name === wanted ? (value ?? []) : []));

  const refused = options.find(
    ({ name, value }) => LEFT_OUT.includes(name) && !(name === 'color' && /^(?:never|no|none)$/.test(value ?? '')),
  );
  if (refused) throw usageError(`--${refused.name} is not supported; use GNU msgmerge for it`);
  const together = EXCLUSIVE.find((pair) => pair.every(has));
  if (together) throw usageError(`--${together[0]} and --${together[1]} are mutually exclusive`);
  const stray = has('update') ? undefined : last('backup', 'suffix');
  if (stray) throw usageError(`--${stray.name} is only valid with --update`);
  const location = last('add-location', 'no-location');
  const references = location?.name === 'no-location' ? 'none' : LOCATIONS.get(location?.value ?? 'full');
  if (!references) throw usageError('--add-location takes full, file or never');

  const given = Number.parseInt(last('width')?.value ?? '', 10);
  const width = Number.isNaN(given) ? GNU_WRAPPING.width : pageWidth(given);
  const asciiOnly = last('escape', 'no-escape')?.name === 'escape';
  return {
    directories: all('directory'),
    compendia: all('compendium'),
    output: last('output-file')?.value,
    update: has('update'),
    backup: { control: last('backup')?.value, suffix: last('suffix')?.value },
    forcePo: has('force-po'),
    verbose: has('verbose') && !last('quiet', 'silent'),
    sort: has('sort-output') ? ('message' as const) : has('sort-by-file') ? ('file' as const) : undefined,
    merge: {
      fuzzyMatching: !has('no-fuzzy-matching') && !has('for-msgfmt'),
      previous: has('previous'),
      multiDomain: has('multi-domain'),
      forMsgfmt: has('for-msgfmt'),
      language: last('lang')?.value,
    },
    layout: {
      wrapping: {
        ...GNU_WRAPPING,
        width: has('no-wrap') ? Number.POSITIVE_INFINITY : width,
        indent: has('indent'),
        asciiOnly,
      },
      referenceWidth: width,
      references,
      strict: has('strict'),
    },
  };
}
