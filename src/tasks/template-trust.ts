import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { Entry } from '../catalog/entry';
import { describeEntry } from '../catalog/entry';
import { messagesOf, type PoFile } from '../catalog/po-file';
import { referenceFile } from '../catalog/references';
import { messageIndexOf } from '../check/progress';
import { cached, once, unique } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { mayBeSource, SourceEvidence } from '../extract/recipes/evidence';
import { factsOf, treeOf } from '../extract/tree';
import { gitFields, gitLine } from '../git/plumbing';
import { statesOf } from '../git/status';
import { knownTemplatesOf, type Project, type ProjectFile } from '../project/project';
import { readCatalog } from '../project/read-catalog';
import { setFinder } from '../project/sets';
import { modifiedAt } from '../system/contents';
import { globMatcher, portablePath } from '../system/paths';
import { ExtractionRecord } from './extract/record';

/** Why a template may no longer fit the sources, and what to do. */
export interface Staleness {
  readonly template: string;
  readonly reason: string;
  readonly remedy: string;
}

/** The catalog's messages that an update from this template would retire, or give another plural source. */
export function messagesAtStake(catalog: PoFile, template: PoFile): Entry[] {
  const wanted = messageIndexOf(template);
  return messagesOf(catalog).filter(({ key, plural }) => !wanted.has(key) || wanted.get(key)?.plural !== plural);
}

/**
 * Tells whether a template still fits the sources. A pull brings new sources and new translations, but not a template
 * that git ignores, and an update from that one would retire what has just come.
 */
export class TemplateTrust {
  private readonly tree = once(() => treeOf(this.project));
  private readonly record = once(() => new ExtractionRecord(this.project));
  private readonly setOf = once(() => setFinder(this.project, this.project.catalogs()));
  private readonly templateState = once(() =>
    statesOf(this.project.top, unique(this.project.catalogs().flatMap(knownTemplatesOf))),
  );
  private readonly catalogState = once(() =>
    statesOf(
      this.project.top,
      this.project.catalogs().map(({ path }) => path),
    ),
  );
  private readonly timeOf = cached(modifiedAt);
  private readonly madeAt = cached((template: string) =>
    Math.max(modifiedAt(template) ?? 0, this.record().confirmedAt(template) ?? 0),
  );

  /** The files of the project that differ from the last commit of a tracked template. */
  private readonly changedSince = cached((template: string): string[] => {
    const { root } = this.project.scope;
    const commit = gitLine(['--literal-pathspecs', 'rev-list', '-1', 'HEAD', '--', template], root);
    const changed = commit && ['diff', '--name-only', '-z', '--relative', '--no-renames', '--diff-filter=d', commit];
    const added = ['ls-files', '-z', '--others', '--exclude-standard'];
    return changed ? [changed, added].flatMap((args) => gitFields(args, root)).filter(mayBeSource) : [];
  });

  private readonly newerSources = new Map<string, string | undefined>();

  constructor(private readonly project: Project) {}

  /**
   * Says why one of a catalog's templates may be stale, or returns undefined if all can be trusted. A template that the
   * user named with `--template` is always trusted.
   * @param atStake Gives the catalog's messages that its templates lack. It is called only if needed.
   */
  doubtOf(catalog: ProjectFile, atStake: () => readonly Entry[]): Staleness | undefined {
    if (this.project.hasNamedTemplates) return undefined;
    for (const template of knownTemplatesOf(catalog).filter((path) => path !== catalog.path && existsSync(path))) {
      const reason = this.reasonAgainst(template, catalog, atStake);
      if (!reason) continue;
      const remedy = catalog.settings.extract
        ? 'run `po-sync update --extract`'
        : 'extract again, or run `po-sync setup` once and then `po-sync update --extract`';
      return { template: this.project.nameOf(template), reason, remedy };
    }
    return undefined;
  }

  private reasonAgainst(template: string, catalog: ProjectFile, atStake: () => readonly Entry[]): string | undefined {
    const state = this.templateState()(template);
    // Judge a committed template by git's history, because its file time is only that of the checkout.
    if (state === 'clean') return this.messageInNewerSource(template, catalog, atStake);
    // Trust a new or modified template if no extractor is set, since a person must have put it there.
    if (state !== 'ignored' && !catalog.settings.extract) return undefined;
    if (this.record().wasCutOff) return 'the last extraction was cut off';
    if (!this.newerSources.has(template)) this.newerSources.set(template, this.newerSource(template, catalog));
    const source = this.newerSources.get(template);
    if (source) return `${this.project.nameOf(source)} changed after it was made`;
    const isPulled =
      (this.timeOf(catalog.path) ?? 0) > this.madeAt(template) &&
      this.catalogState()(catalog.path) === 'clean' &&
      atStake().length > 0;
    return isPulled ? 'git has a newer catalog with messages that it lacks' : undefined;
  }

  private newerSource(template: string, catalog: ProjectFile): string | undefined {
    const isSource = this.sourceTest(template, catalog);
    const madeAt = this.madeAt(template);
    // Ignore times in the future, as from another machine's clock, which would make every template stale for good.
    const isNewer = (time = 0): boolean => time > madeAt && time <= Date.now() + 1;
    return this.files().find((path) => isNewer(this.timeOf(path)) && isSource(path));
  }

  private readonly files = once(() => this.tree().files.map((path) => join(this.project.scope.root, path)));

  /**
   * Builds a test for source files: those that the setting `sources` names, or else those with an extension that occurs
   * in the template's references.
   */
  private sourceTest(template: string, catalog: ProjectFile): (path: string) => boolean {
    const { root } = this.project.scopeOf(dirname(catalog.path));
    const { sources } = catalog.settings;
    const isNoOutput = (path: string): boolean => !/\.(?:pot?|g?mo)$/.test(path);
    const isNamed = sources?.length ? globMatcher(root, sources) : undefined;
    if (isNamed) return (path) => isNoOutput(path) && isNamed(path);
    const endings = once(() => {
      const entries = unlessFaulty(() => readCatalog(template).entries) ?? [];
      return new Set(entries.flatMap(({ references }) => references.map((each) => extname(referenceFile(each)))));
    });
    return (path) =>
      endings().size > 0
        ? endings().has(extname(path))
        : mayBeSource(portablePath(root, path)) && !basename(path).startsWith('.');
  }

  /** Looks for a translated message that the template lacks, in the sources that changed since it was committed. */
  private messageInNewerSource(
    template: string,
    catalog: ProjectFile,
    atStake: () => readonly Entry[],
  ): string | undefined {
    const translated = atStake().filter(({ hasText }) => hasText);
    const confirmedAt = translated.length > 0 ? this.record().confirmedAt(template) : undefined;
    const isUnread = (path: string): boolean =>
      (this.timeOf(join(this.project.scope.root, path)) ?? 0) > (confirmedAt ?? 0);
    const files = translated.length > 0 ? this.changedSince(template).filter(isUnread) : [];
    if (files.length === 0) return undefined;
    const evidence = new SourceEvidence({ ...this.tree(), files }, factsOf(this.project, this.setOf()(catalog)));
    const [[entry, source] = []] = evidence.stillIn('.', translated);
    if (!entry || !source) return undefined;
    return `it lacks ${describeEntry(entry)}, which ${this.project.nameOf(join(this.project.scope.root, source))} has`;
  }
}

export const describeStaleness = ({ template, reason, remedy }: Staleness): string =>
  `${template}: it may be stale, as ${reason}; ${remedy}`;
