// Tells a catalog's locale and domain from its path. One path can be read in several ways: docs/de/os.po is the page
// "os" in German, or a catalog in Ossetic. `layoutOf` takes the first of these:
//
//   1. an evident layout: de/LC_MESSAGES/app.po, de/app-de.po, or app.de.po beside app.pot
//   2. a folder of nothing but plain locales: de.po, fr.po, pt_BR.po
//   3. the reading that the header's Language agrees with
//   4. a page among the other pages of one language
//   5. the reading whose locale looks most like one
import { existsSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { languageName, parseLocale } from '../catalog/locales';
import { cached, groupBy, once } from '../common/collections';
import { readStart } from '../system/files';
import { ancestorsOf, isInside, portablePath } from '../system/paths';
import type { Layout } from './layout';
import { LAYOUTS } from './layout';
import { entriesOf } from './listing';

const HEADER_BYTES = 16_384;
const MANY_TIMES = 4;
const PLAIN_LOCALE = /^[a-z]{2}(?:[-_][A-Z]{2})?$/;
/** Kodi's folders are named resource.language.de_de. */
const FOLDER_PREFIX = /^(?:[a-z]+\.){2}(?=[a-z]{2,3}_[a-z]{2})/;

const stemOf = (path: string): string => basename(path).replace(/\.[^.]*$/, '');

/** The header's Language, from the start of the file alone. */
export function declaredLocale(path: string): string | undefined {
  const start = readStart(path, HEADER_BYTES).toString('latin1').replaceAll('\0', '');
  const value = /(?:"|\\n)Language: *([\w@.-]+) *\\n/.exec(start)?.[1];
  return value && parseLocale(value) ? value : undefined;
}

/** How much a name looks like a locale, from 0 to 2. A three-letter code counts less, as many words are one too. */
function likelihood(name: string): number {
  const language = parseLocale(name)?.language;
  if (!language || !languageName(language)) return 0;
  return (/^[a-z]{3}/i.test(name) ? 1 : 2) * (/[-_.][a-z]{3,}$/.test(name) && !/[-_][A-Z]/.test(name) ? 0.4 : 1);
}

function inTree(path: string): Layout | undefined {
  const parts = dirname(path).split(sep);
  const category = parts.lastIndexOf('LC_MESSAGES');
  if (category <= 1) return undefined;
  const domain = [...parts.slice(category + 1), stemOf(path)].join('/');
  return LAYOUTS.tree(parts.slice(0, category - 1).join(sep) || sep, parts[category - 1] ?? '', domain);
}

/** The layout of a path that names its locale twice, in the folder and in the file: `de/app-de.po` or `de/de.po`. */
function doubled(path: string, top: string): Layout | undefined {
  const [folder, stem] = [dirname(path), stemOf(path)];
  const layout = inTree(path) ?? (folder === top ? undefined : LAYOUTS.folder(dirname(folder), basename(folder), stem));
  if (!layout || layout.domain !== stem || !stem.includes(layout.locale) || likelihood(layout.locale) < 1)
    return undefined;
  const { locale } = layout;
  if (stem === locale) return LAYOUTS.doubled(layout, undefined, (other) => other);
  const [before, after] = [stem.slice(0, -locale.length), stem.slice(locale.length)];
  if (stem.endsWith(locale) && /.[-._]$/.test(before))
    return LAYOUTS.doubled(layout, before.slice(0, -1), (other, name) => `${name}${before.at(-1)}${other}`);
  return stem.startsWith(locale) && /^[-._]./.test(after)
    ? LAYOUTS.doubled(layout, after.slice(1), (other, name) => `${other}${after[0]}${name}`)
    : undefined;
}

/** Every way to read a locale from the path, the nearest first. Folders count only below `top`. */
function readingsOf(path: string, top: string): Layout[] {
  const [folder, stem] = [dirname(path), stemOf(path)];
  const above = isInside(top, folder) ? ancestorsOf(folder, top).slice(0, -1) : [folder];
  const inFolders = above.map((each) => {
    const prefix = FOLDER_PREFIX.exec(basename(each))?.[0] ?? '';
    return LAYOUTS.folder(
      dirname(each),
      basename(each).slice(prefix.length),
      portablePath(each, join(folder, stem)),
      prefix,
    );
  });
  const suffixed = Array.from(stem.matchAll(/(?<=.)[-._](?=.)/g), ({ 0: joint, index }) =>
    LAYOUTS.suffix(folder, stem.slice(index + 1), stem.slice(0, index), joint),
  );
  return [LAYOUTS.flat(folder, stem), ...inFolders.slice(0, 1), ...suffixed, ...inFolders.slice(1)];
}

function commonFolder(paths: readonly string[]): string {
  return ancestorsOf(dirname(paths[0] ?? '')).find((folder) => paths.every((path) => isInside(folder, path))) ?? sep;
}

/** Finds the layouts of a project's catalogs. It looks at them all, as the neighbours settle a doubtful path. */
export class LayoutFinder {
  private readonly declared = cached(declaredLocale);
  private readonly byFolder: Map<string, string[]>;

  /**
   * Groups the pages, the catalogs whose paths name no locale, by their header's Language. Each group has its real
   * locale and the folder that holds it.
   */
  private readonly pageRoots = once(() => {
    const pages = this.paths.filter(
      (path) => !PLAIN_LOCALE.test(stemOf(path)) && !this.evident(path) && this.isPage(path),
    );
    const groups = [...groupBy(pages, (path) => this.declared(path) ?? '')]
      .map(([locale, paths]) => ({ locale, size: paths.length, root: commonFolder(paths) }))
      .sort((a, b) => b.size - a.size);
    // A few pages among many of another locale have a stray header.
    const realOf = (group: (typeof groups)[number]) =>
      groups.find(
        ({ locale, size, root }) => locale && size >= group.size * MANY_TIMES && isInside(root, group.root),
      ) ?? group;
    return new Map(groups.map((group) => [group.locale, realOf(group)]));
  });

  private readonly templateNames: ReadonlySet<string>;
  private readonly templatesByFolder: Map<string, string[]>;

  /** @param templates The project's templates, which settle doubtful paths. */
  constructor(
    private readonly paths: readonly string[],
    private readonly top: string,
    templates: readonly string[],
  ) {
    this.templateNames = new Set(templates.map(stemOf));
    this.templatesByFolder = groupBy(templates, dirname);
    this.byFolder = groupBy(paths, dirname);
  }

  readonly layoutOf = cached((path: string): Layout => {
    const [folder, stem] = [dirname(path), stemOf(path)];
    const evident = this.evident(path);
    if (evident) return evident;
    // The common cases need no language data, which is slow to load, and the most common not even the header.
    const isPlain = (each: string): boolean => PLAIN_LOCALE.test(stemOf(each)) && !this.templateNames.has(stemOf(each));
    const neighbours = this.byFolder.get(folder) ?? [path];
    const isUsual = neighbours.every(isPlain) && this.pageRoots().size === 0;
    if (isUsual && (neighbours.length > 2 || !this.declared(path))) return LAYOUTS.flat(folder, stem);
    const declared = this.declared(path);
    // Among de.po and fr.po, a made-up locale is still a locale, whatever the folders above are called.
    const isAmongLocales = neighbours.filter(isPlain).length > Math.max(1, neighbours.length / 2);
    const likeliest = (): Layout | undefined => {
      const layout = this.likeliest(path);
      return isAmongLocales && layout?.kind === 'folder' ? undefined : layout;
    };
    const found = this.confirmed(path) ?? this.asPage(path) ?? likeliest();
    return found ?? LAYOUTS.flat(folder, parseLocale(stem) ? stem : (declared ?? stem));
  });

  /** The layout of a path that can be read in only one way. */
  private readonly evident = cached((path: string): Layout | undefined => {
    const twice = doubled(path, this.top);
    // One locale's pages may well include one that is named like it.
    const isShared = twice && (twice.domain !== undefined || this.byFolder.get(dirname(path))?.length === 1);
    return (isShared ? twice : undefined) ?? inTree(path) ?? this.besideTemplate(path);
  });

  /**
   * The layout that a template in the same folder shows: `app.de.po` beside `app.pot`, or `german.po` beside the one
   * template that no catalog is named after.
   */
  private besideTemplate(path: string): Layout | undefined {
    const [folder, stem] = [dirname(path), stemOf(path)];
    const names = (this.templatesByFolder.get(folder) ?? []).map(stemOf);
    if (names.length === 0 || PLAIN_LOCALE.test(stem)) return undefined;
    if (names.includes(stem)) {
      const isLocaleOfIt = (each: string): boolean =>
        !names.includes(stemOf(each)) && this.besideTemplate(each)?.domain === stem;
      const sibling = this.byFolder.get(folder)?.find((each) => stemOf(each).startsWith(stem) && isLocaleOfIt(each));
      return sibling ? { ...(this.besideTemplate(sibling) as Layout), locale: this.declared(path) ?? '' } : undefined;
    }
    const suffixed = readingsOf(path, this.top).findLast(
      ({ kind, locale, domain = '' }) => kind === 'suffix' && names.includes(domain) && likelihood(locale) >= 1,
    );
    if (suffixed || names.length > 1 || this.declared(path)) return suffixed;
    const isNamedAlike = this.byFolder.get(folder)?.some((each) => stemOf(each).startsWith(names[0] ?? ''));
    return isNamedAlike || /^R-/.test(stem) ? undefined : LAYOUTS.flat(folder, stem);
  }

  /** The reading that the header agrees with. */
  private confirmed(path: string): Layout | undefined {
    const language = parseLocale(this.declared(path) ?? '')?.language;
    return language
      ? readingsOf(path, this.top).find(({ locale }) => parseLocale(locale)?.language === language)
      : undefined;
  }

  private likeliest(path: string): Layout | undefined {
    const score = ({ locale, domain }: Layout): number =>
      likelihood(locale) +
      (domain !== undefined && (this.templateNames.has(domain) || domain === 'messages') ? 1.5 : 0);
    // Under a header of another language, a name such as "api" or "doc" is no locale.
    const least = this.declared(path) ? 2 : 1;
    const best = readingsOf(path, this.top).reduce((a, b) => (score(b) > score(a) ? b : a));
    const isLocaleFolder = best.kind !== 'folder' || likelihood(best.locale) > 0 || this.hasSibling(best);
    return score(best) >= least && isLocaleFolder ? best : undefined;
  }

  /** Whether the same catalog lies in a folder beside this one, as a made-up locale's does. */
  private hasSibling({ root, locale, pathFor }: Layout): boolean {
    return entriesOf(root).some(({ name }) => name !== locale && existsSync(pathFor(name)));
  }

  /** Whether a folder's catalogs are locales, as german.po and french.po or de.po and pseudo.po are, and not pages. */
  private readonly holdsLocales = cached((folder: string): boolean => {
    const paths = this.byFolder.get(folder) ?? [];
    const locales = new Set(paths.flatMap((path) => this.declared(path) ?? []));
    const languages = new Set([...locales].map((locale) => parseLocale(locale)?.language));
    // The pages of one language may disagree about the region, but hardly each with every other.
    const kinds = locales.size === paths.length ? locales : languages;
    return (
      kinds.size > Math.max(1, paths.length / 2) ||
      paths.filter((path) => PLAIN_LOCALE.test(stemOf(path))).length >= paths.length / 2
    );
  });

  private isPage(path: string): boolean {
    if (this.confirmed(path) || this.holdsLocales(dirname(path))) return false;
    const guess = this.likeliest(path);
    return !guess || (guess.kind !== 'folder' && this.templateNames.has(stemOf(path)));
  }

  private asPage(path: string): Layout | undefined {
    const roots = [...this.pageRoots()].filter(([, { root }]) => isInside(root, path));
    const declared = this.declared(path);
    const [, group] =
      roots.find(([each]) => each === (declared ?? each) && each !== '') ??
      roots.find(([each]) => !declared && each === '') ??
      [];
    if (!group) return undefined;
    const { locale, root } = group;
    const isAmongPages =
      !this.holdsLocales(dirname(path)) ||
      (declared !== undefined && this.byFolder.get(dirname(path))?.every((each) => this.declared(each) === declared));
    const isNamedByFolder = !declared && this.likeliest(path)?.kind === 'folder';
    return isAmongPages && !isNamedByFolder
      ? LAYOUTS.pages(root, locale, portablePath(root, join(dirname(path), stemOf(path))))
      : undefined;
  }
}
