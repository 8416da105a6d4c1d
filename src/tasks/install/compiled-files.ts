import { posix } from 'node:path';
import { isKnownLocale } from '../../catalog/locales';
import { groupBy } from '../../common/collections';
import { trackedFiles } from '../../git/repository';
import { isCompiled, TELLING_BYTES } from '../../project/compiled-kind';
import { readStart } from '../../system/files';
import { isCatalogPath, isMoPath, portablePath } from '../../system/paths';

/** The driver has a name of its own for these files, so that a clone with an earlier release leaves them to git. */
export const COMPILED_DRIVER = 'po-compiled';

const stemOf = (path: string): string => posix.parse(path).name;
const folderOf = (path: string): string => posix.basename(posix.dirname(path));

/** A pattern for attributes that matches this path from the top, with a star in place of the locale if asked. */
export function patternFor(path: string, anyLocale = false): string {
  const parts = path.replace(/[*?[\\]/g, '\\$&').split('/');
  if (anyLocale && isKnownLocale(stemOf(path))) parts.splice(-1, 1, `*${posix.extname(path)}`);
  else if (anyLocale && isKnownLocale(folderOf(path))) parts.splice(-2, 1, '*');
  const pattern = `/${parts.join('/')}`;
  return /[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern;
}

function matcherFor(pattern: string): (path: string) => boolean {
  const picomatch: typeof import('picomatch') = require('picomatch');
  const glob: string = pattern.startsWith('"') ? JSON.parse(pattern) : pattern;
  const matches = picomatch(glob.startsWith('/') ? glob.slice(1) : `**/${glob}`, {
    dot: true,
    nobrace: true,
    noext: true,
  });
  return (path) => matches(path);
}

/** The tracked MO files and Lingui modules, and the attribute patterns that match just some of them. */
export class CompiledFiles {
  /** The paths from the top. */
  readonly paths: readonly string[];
  /** Every tracked file that has the extension of a compiled one. */
  private readonly alike: readonly string[];

  constructor(top: string) {
    const tracked = trackedFiles(top, ['*.po', '*.mo', '*.gmo', '*.js', '*.mjs', '*.cjs', '*.ts']).map((path) =>
      portablePath(top, path),
    );
    // A module is named like its catalog or like that catalog's locale, so most of a project's code need not be read.
    const names = new Set(tracked.filter(isCatalogPath).flatMap((path) => [stemOf(path), folderOf(path)]));
    this.alike = [...new Set(tracked.filter((path) => !isCatalogPath(path)))];
    this.paths = this.alike.filter(
      (path) =>
        (isMoPath(path) || names.has(stemOf(path))) && isCompiled(path, readStart(`${top}/${path}`, TELLING_BYTES)),
    );
  }

  /**
   * Builds attribute patterns for these files. A pattern also covers future locales, unless it would then match another
   * file.
   */
  patternsFor(wanted: readonly string[]): string[] {
    const isWanted = new Set(wanted);
    const wideFor = (path: string): string => (isMoPath(path) ? `*${posix.extname(path)}` : patternFor(path, true));
    const others = this.alike.filter((path) => !isWanted.has(path));
    return [...groupBy(wanted, wideFor)].flatMap(([wide, paths]) =>
      others.some(matcherFor(wide)) ? paths.map((path) => patternFor(path)) : [wide],
    );
  }
}

/**
 * Whether `install` may name the driver for a file with this merge attribute. Another driver is the project's choice.
 * An MO file is binary to git in any case, so a clone without po-sync loses nothing with `binary` or `-merge`.
 */
export function isOpenToDriver(path: string, attribute: string): boolean {
  return [COMPILED_DRIVER, 'unspecified', ...(isMoPath(path) ? ['unset', 'binary'] : [])].includes(attribute);
}
