import { sameLocale } from '../catalog/locales';
import { cached, unique } from '../common/collections';
import { PoSyncError } from '../common/errors';
import type { Project } from '../project/project';

/** Filters catalogs by `--locale`. It works on paths, as a commit may have catalogs that the work tree lacks. */
export class LocaleChoice {
  /** The locale of a catalog by its absolute path; empty for a template. */
  readonly localeOf = cached((path: string): string => {
    const { isTemplate, layout } = this.project.describe(path);
    return isTemplate ? '' : layout.locale;
  });

  /** @param locales An empty list chooses all files, templates too. */
  constructor(
    private readonly project: Project,
    private readonly locales: readonly string[] = [],
  ) {}

  has(path: string): boolean {
    return this.locales.length === 0 || this.locales.some((locale) => sameLocale(locale, this.localeOf(path)));
  }

  /**
   * Throws if the project has none of the locales. Call it when no file matched, so that a typo does not pass for "no
   * changes".
   */
  requireKnown(): void {
    if (this.locales.length === 0) return;
    const paths = this.project.everyCatalog().map(({ path }) => path);
    if (paths.length === 0 || paths.some((path) => this.has(path))) return;
    const found = unique(paths.map(this.localeOf)).join(', ');
    throw new PoSyncError('usage', `no catalog has the locale ${this.locales.join(' or ')}; there are ${found}`);
  }
}
