import { isClearlyOlder } from '../../catalog/creation-time';
import { writePo } from '../../catalog/layout/write';
import { pluralRuleFor } from '../../catalog/plurals/language-plurals';
import type { PoFile } from '../../catalog/po-file';
import { messagesOf } from '../../catalog/po-file';
import { type Statistics, statisticsOf } from '../../catalog/statistics';
import { cached, once } from '../../common/collections';
import { attempt, PoSyncError } from '../../common/errors';
import { inDialect, parseCatalog } from '../../dialects';
import { withVariantsApart } from '../../dialects/variants';
import { homeOf } from '../../elsewhere/provenance';
import { readStaged } from '../../git/status';
import { limitWarning } from '../../match/budget';
import { Pools } from '../../match/pairing';
import type { Project, ProjectFile } from '../../project/project';
import { knownTemplatesOf } from '../../project/project';
import type { CatalogSet } from '../../project/sets';
import { catalogSetsOf, setFinder } from '../../project/sets';
import { readBytes } from '../../system/files';
import { writersNow } from '../../system/processes';
import { createFile, replaceUnchanged } from '../../system/writing';
import type { UpdateSettings } from '../../update/options';
import { isMassRetirement, retiredBy, whereFrom } from '../../update/retirement';
import { blankCatalog } from '../../update/start';
import { domainsOf, joinTemplates } from '../../update/templates';
import { type UpdatedFile, unchangedResult, updateCatalog } from '../../update/update';
import { missingTemplate } from '../missing-template';
import { SourceTexts } from '../source-texts';
import { messagesAtStake, type Staleness, TemplateTrust } from '../template-trust';
import { type DroppedText, droppedBy } from './dropped';
import { OtherCatalogs } from './other-catalogs';

export interface UpdaterOptions {
  /** Accept a template that may be stale or has no messages, or the readable part of a broken one. */
  readonly force?: boolean;
  /** The `extract` command has just run, so running it is no remedy. */
  readonly hasExtracted?: boolean;
}

/** What an update did, or would do, to one catalog. */
export interface CatalogUpdate {
  file: string;
  locale: string;
  changed: boolean;
  /** Set if it was left alone, as its template may be stale and would have retired messages. */
  withheld?: true;
  added: number;
  fuzzied: number;
  obsoleted: number;
  /** New messages for which no guess was sought, because fuzzy matching reached its limit. */
  unsearched: number;
  /** The texts that came from a compendium or another catalog. `reason` says why a finished one came as a guess. */
  borrowed: { context?: string; id: string; from?: string; fuzzy: boolean; reason?: string }[];
  dropped: DroppedText[];
  statistics: Statistics;
}

export type CatalogResult = UpdatedFile & Partial<Pick<CatalogUpdate, 'withheld' | 'dropped'>>;

/** Reduces a catalog's result to the plain data that reports show. */
export function summarize({ name, layout }: ProjectFile, result: CatalogResult): CatalogUpdate {
  const { changed, added, fuzzied, obsoleted, unsearched } = result;
  const counts = { added: added.length, fuzzied: fuzzied.length, obsoleted: obsoleted.length };
  return {
    file: name,
    locale: layout.locale,
    changed,
    withheld: result.withheld,
    ...counts,
    unsearched,
    borrowed: result.borrowed.map(({ entry: { context, id, fuzzy }, from, doubt }) => ({
      context,
      id,
      from: homeOf(from),
      fuzzy,
      reason: doubt,
    })),
    dropped: result.dropped ?? [],
    statistics: statisticsOf(result.file.entries),
  };
}

/** One round of updates, in which each template and compendium is read once. */
export class ProjectUpdater {
  /** Each warning has a cause, by which the report can group those that repeat. */
  readonly warnings: { cause: string; text: string }[] = [];
  /** The templates that may be stale, by name. */
  readonly staleTemplates = new Map<string, Staleness>();
  private readonly trust = once(() => new TemplateTrust(this.project));
  private readonly pools = new Pools();
  private readonly sourceTexts = new SourceTexts();
  private readonly others = once(() => new OtherCatalogs(this.project, this.sourceTexts));
  private readonly templates = cached((paths: string) =>
    attempt(() => joinTemplates(paths.split('\0').map((path) => this.readTemplate(path)))),
  );
  private readonly isBeingWritten = once(writersNow);
  private readonly setOf = once(() => setFinder(this.project, this.project.catalogs()));
  private readonly whyNoTemplate = cached((set: CatalogSet) =>
    missingTemplate(this.project, set, this.options.hasExtracted),
  );

  constructor(
    private readonly project: Project,
    private readonly options: UpdaterOptions = {},
  ) {}

  /** Returns a catalog's templates, joined into one. A bad template throws the same error for all of its catalogs. */
  templateOf(catalog: ProjectFile): PoFile {
    const paths = catalog.templates();
    if (paths instanceof PoSyncError) throw paths;
    if (paths.length === 0) throw this.whyNoTemplate(this.setOf()(catalog));
    const template = this.templates(paths.join('\0'));
    if (template instanceof PoSyncError) throw template;
    return template;
  }

  compute(catalog: ProjectFile, old: PoFile, extra?: Pick<UpdateSettings, 'spent' | 'memo'>): UpdatedFile {
    const { pools, options } = this;
    const template = this.templateOf(catalog);
    if (!options.force) this.refuseEmptyTemplates(catalog, old);
    const others = this.others();
    others.keep(catalog, old);
    return updateCatalog(old, template, {
      ...catalog.settings,
      locale: catalog.layout.locale,
      sourceLocale: catalog.sourceLocale(old),
      ...extra,
      ...this.sourceTexts.of(catalog, old),
      compendia: others.compendiaFor(catalog, old),
      earlier: () => others.earlierVersionsOf(catalog),
      elsewhere: (pool) => others.memoriesFor(catalog, pool),
      pools,
    });
  }

  /** Says why a catalog must be left alone: its template may be stale, and would retire some of its messages. */
  whyWithheld(catalog: ProjectFile, old: PoFile): Staleness | undefined {
    if (this.options.force) return undefined;
    const atStake = once(() => messagesAtStake(...withVariantsApart([old, this.templateOf(catalog)])));
    const doubt = this.trust().doubtOf(catalog, atStake);
    if (!doubt) return undefined;
    const remedy = this.options.hasExtracted
      ? 'the "extract" command did not write it, so add a step that does'
      : doubt.remedy;
    const isAtStake = atStake().length > 0;
    if (isAtStake || !this.options.hasExtracted) this.staleTemplates.set(doubt.template, { ...doubt, remedy });
    return isAtStake ? { ...doubt, remedy } : undefined;
  }

  /** Updates one catalog. One that is empty, or that a new page calls for, is started as by `init`. */
  update(catalog: ProjectFile, write: boolean, isNew = false): CatalogResult {
    const bytes = isNew ? undefined : readBytes(catalog.path, catalog.name);
    const old = catalog.parse(bytes ?? Buffer.alloc(0));
    if (bytes && write) this.refuseSaveInProgress(catalog, old);
    if (this.whyWithheld(catalog, old)) {
      const text = `${catalog.name}: left alone, as that template would retire messages; if they are really gone, add --force`;
      this.warnings.push({ cause: 'withheld', text });
      return { ...unchangedResult(old), withheld: true };
    }
    const computed = old.entries.length > 0 ? this.compute(catalog, old) : this.start(catalog);
    const result = { ...computed, dropped: droppedBy(catalog, old, computed.file, this.project.top) };
    this.noteDoubts(catalog, old, result);
    if (!write || !result.changed) return result;
    if (bytes) replaceUnchanged(catalog.path, bytes, writePo(result.file), catalog.name);
    else createFile(catalog.path, writePo(result.file), catalog.name);
    return result;
  }

  start(catalog: ProjectFile, pluralRule = pluralRuleFor(catalog.layout.locale)): UpdatedFile {
    const now = `${new Date().toISOString().slice(0, 16).replace('T', ' ')}+0000`;
    const template = inDialect(this.templateOf(catalog), catalog.hint);
    const result = this.compute(catalog, blankCatalog(template, catalog.layout.locale, pluralRule, now));
    return { ...result, changed: true };
  }

  private readonly readTemplate = cached((path: string): PoFile => {
    const name = this.project.nameOf(path);
    const template = parseCatalog(readBytes(path, name), name, { onError: this.options.force ? () => {} : undefined });
    domainsOf(withVariantsApart([template])[0]);
    return template;
  });

  /** The compendia that were left out because nothing tells their locale. */
  compendiaOfUnknownLocale(): string[] {
    return [...this.others().untold];
  }

  private noteDoubts(catalog: ProjectFile, old: PoFile, result: UpdatedFile): void {
    const note = (cause: string, text: string): unknown =>
      this.warnings.push({ cause, text: `${catalog.name}: ${text}` });
    if (result.unsearched > 0) note('limit', limitWarning(result.unsearched));
    const retired = retiredBy(result);
    if (retired.length === 0 || this.options.force) return;
    const template = this.templateOf(catalog);
    const finished = messagesOf(old).filter((entry) => entry.finished).length;
    const loss = `${retired.length} of its ${finished} translations become obsolete${whereFrom(retired)}`;
    if (isClearlyOlder(template, old))
      note('older', `warning: ${template.name} is older than this catalog, and ${loss}`);
    else if (isMassRetirement(retired.length, finished))
      note(
        'retired',
        `warning: ${loss}${this.options.hasExtracted ? ', as it lagged far behind' : `; is ${template.name} its template, and complete?`}`,
      );
  }

  private refuseSaveInProgress({ path, name }: ProjectFile, old: PoFile): void {
    const refusal = (reason: string): PoSyncError => new PoSyncError('io', reason, { file: name });
    const { top } = this.project;
    if (this.isBeingWritten()(path))
      throw refusal('another program is writing it, so it was left alone; run the command again');
    if (old.entries.length === 0 && !this.options.force && top && readStaged(top, path)?.includes('msgid'))
      throw refusal(
        'it is empty, but git has messages in it; let the save finish, use `git restore`, or start anew with --force',
      );
  }

  private refuseEmptyTemplates(catalog: ProjectFile, old: PoFile): void {
    const empty = knownTemplatesOf(catalog)
      .map(this.readTemplate)
      .find(({ entries }) => entries.every((entry) => entry.isHeader || entry.obsolete));
    if (!empty || !messagesOf(old).some((entry) => entry.hasText)) return;
    const remedy = this.options.hasExtracted ? 'repair the "extract" command' : 'extract again';
    const reason = `the template has no messages, so every translation would become obsolete; ${remedy}, or use --force`;
    throw new PoSyncError('usage', reason, { file: empty.name });
  }
}

/** Lists the catalogs to create for new pages of a documentation project. There are none if the user named files. */
export function newPagesOf(project: Project, catalogs: readonly ProjectFile[]): ProjectFile[] {
  const mayHavePages = catalogs.filter(({ layout }) => layout.kind !== 'flat' && layout.kind !== 'suffix');
  return project.isWhole ? catalogSetsOf(project, mayHavePages).flatMap((set) => set.missingPages()) : [];
}
