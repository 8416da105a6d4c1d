import { carryInto } from '../carry/carry';
import { type CarryKind, withTheirs } from '../carry/changes';
import { dataOf, type MessageData } from '../catalog/message-data';
import type { PoFile } from '../catalog/po-file';
import { checkCatalog, type Diagnostic } from '../check/check';
import { once } from '../common/collections';
import { inDialect } from '../dialects';
import type { DialectName } from '../dialects/ecosystem';
import type { CatalogDiff } from '../diff/changes';
import { compareCatalogs, diffsOf } from '../diff/changes';
import { Compendia } from '../elsewhere/compendia';
import { claimsOf, localeStandingOf } from '../elsewhere/kinship';
import { type ConflictStyle, DEFAULT_MARKERS, writeMerged } from '../merge/markers';
import { mergeCatalogs } from '../merge/merge';
import { type Settings, validateSettings } from '../project/settings';
import { updateCatalog } from '../update/update';
import type { WatchEvent } from '../watch/events';
import { Watcher } from '../watch/watcher';
import { Catalog } from './catalog';

/** A catalog, or the text or bytes of a PO file. */
export type CatalogInput = Catalog | string | Uint8Array;

function fileOf(input: CatalogInput, dialect?: DialectName): PoFile {
  const { file } = input instanceof Catalog ? input : Catalog.parse(input);
  return dialect ? inDialect(file, { chosen: dialect }) : file;
}

function checked<T extends Settings>(settings: T): T {
  validateSettings(JSON.parse(JSON.stringify(settings)), undefined);
  return settings;
}

/** The options of `merge`. The settings among them steer the guesses for messages that one side reworded. */
export interface MergeOptions
  extends Pick<Settings, 'sourceLocale' | 'fuzzyMatching' | 'guesses' | 'threshold' | 'matchPlaceholders'> {
  /** The length of the conflict markers; by default 7. */
  readonly markerSize?: number;
  /** As git's `merge.conflictStyle`: `diff3` and `zdiff3` also show the base. By default `merge`. */
  readonly conflictStyle?: ConflictStyle;
  /** The names that stand after the conflict markers. */
  readonly labels?: { readonly base?: string; readonly ours?: string; readonly theirs?: string };
}

/** The outcome of `merge`: the merged catalog, and what is left for a person. */
export interface MergeResult {
  /** The merged catalog, with our side of each conflict. */
  catalog: Catalog;
  /** The messages that need a person, each in all its versions. The merge is clean if there are none. */
  conflicts: { base?: MessageData; ours: MessageData; theirs: MessageData }[];
  /** Decisions that a person may want to know of, such as an overruled draft. */
  notes: string[];
  /** The merged file as the driver writes it, with markers around each conflict. */
  bytes: Uint8Array;
}

/**
 * Merges two versions of a catalog message by message, as the merge driver does. Throws a `PoSyncError` if a version
 * cannot be read, or if one side is an empty file or lost most of its translations.
 *
 * @param base The version from which both sides started.
 * @example
 * ```js
 * import { merge } from 'po-sync';
 *
 * const base = 'msgid "Open"\nmsgstr ""\n\nmsgid "Close"\nmsgstr ""\n';
 * const ours = 'msgid "Open"\nmsgstr "Öffnen"\n\nmsgid "Close"\nmsgstr ""\n';
 * const theirs = 'msgid "Open"\nmsgstr ""\n\nmsgid "Close"\nmsgstr "Schließen"\n';
 *
 * const { catalog, conflicts } = merge(base, ours, theirs);
 * console.log(conflicts.length); // 0
 * console.log(catalog.get('Open').translation); // Öffnen
 * console.log(catalog.get('Close').translation); // Schließen
 * ```
 */
export function merge(
  base: CatalogInput,
  ours: CatalogInput,
  theirs: CatalogInput,
  options: MergeOptions = {},
): MergeResult {
  const { fuzzyMatching, guesses, threshold, matchPlaceholders, sourceLocale } = options;
  const settings = () => checked({ sourceLocale, fuzzyMatching, guesses, threshold, matchPlaceholders });
  const files = { base: fileOf(base), ours: fileOf(ours), theirs: fileOf(theirs) };
  const result = mergeCatalogs(files, settings, { acceptsHeaderAlone: true });
  const { markerSize: size = DEFAULT_MARKERS.size, conflictStyle: style = DEFAULT_MARKERS.style, labels } = options;
  return {
    catalog: new Catalog(result.file),
    conflicts: result.conflicts.map((sides) => ({
      base: sides.base && dataOf(sides.base),
      ours: dataOf(sides.ours),
      theirs: dataOf(sides.theirs),
    })),
    notes: [...result.notes],
    bytes: writeMerged(result, () => ({ size, style, labels: { ...DEFAULT_MARKERS.labels, ...labels } })),
  };
}

/**
 * Lists what changed for translators between two versions of a catalog. References, wrapping, order and obsolete
 * entries do not count.
 *
 * @example
 * ```js
 * import { diff } from 'po-sync';
 *
 * const before = '#: app.c:1\nmsgid "Open"\nmsgstr ""\n';
 * const after = '#: app.c:7\nmsgid "Open"\nmsgstr "Öffnen"\n';
 *
 * const { changes } = diff(before, after);
 * console.log(changes.length); // 1
 * console.log(changes[0].kind, changes[0].after.id); // translated Open
 * ```
 */
export function diff(before: CatalogInput, after: CatalogInput): CatalogDiff {
  return diffsOf([compareCatalogs(fileOf(before), fileOf(after))])[0] as CatalogDiff;
}

/** The options of `update`. All but `compendia` mean what the settings of the same name do. */
export interface UpdateOptions
  extends Pick<
    Settings,
    | 'dialect'
    | 'sourceLocale'
    | 'previous'
    | 'guesses'
    | 'fuzzyMatching'
    | 'threshold'
    | 'matchPlaceholders'
    | 'obsolete'
    | 'references'
    | 'width'
    | 'sort'
  > {
  /** Other catalogs, whose translations fill new and empty messages. */
  compendia?: readonly CatalogInput[];
}

/** The outcome of `update`: the new catalog, and what changed in it. */
export interface UpdateResult {
  /** The updated catalog. */
  catalog: Catalog;
  /** False if at most the dates would differ; the catalog is then as it was. */
  changed: boolean;
  /** The messages that are new or back again, and not fuzzy. */
  added: MessageData[];
  /** The messages that became fuzzy, mostly because they got a guess. */
  fuzzied: MessageData[];
  /** The messages that left the template, whether or not they stay as obsolete entries. */
  obsoleted: MessageData[];
  /** How many new messages got no search for a guess, because fuzzy matching reached its limit. */
  unsearched: number;
}

/**
 * Brings a catalog in step with its template: it adds the new messages, guesses translations for the reworded ones, and
 * retires those that left. It gives a new catalog, and leaves its arguments unchanged.
 *
 * @example
 * ```js
 * import { update } from 'po-sync';
 *
 * const german = 'msgid "Open the gate"\nmsgstr "Tor auf"\n';
 * const template = 'msgid "Open the gates"\nmsgstr ""\n\nmsgid "Quit"\nmsgstr ""\n';
 *
 * const { catalog, added, fuzzied } = update(german, template);
 * console.log(added[0].id); // Quit
 * console.log(fuzzied[0].previous.id); // Open the gate
 * console.log(catalog.get('Open the gates').translation); // Tor auf
 * ```
 */
export function update(
  catalog: CatalogInput,
  template: CatalogInput,
  { compendia, ...settings }: UpdateOptions = {},
): UpdateResult {
  const old = fileOf(catalog, settings.dialect);
  const named = compendia?.map((input) => fileOf(input)).map((each) => ({ file: each, locale: claimsOf(each) }));
  const { file, changed, added, fuzzied, obsoleted, unsearched } = updateCatalog(old, fileOf(template), {
    ...checked(settings),
    compendia: named && new Compendia(claimsOf(old), named),
  });
  return {
    catalog: new Catalog(file),
    changed,
    added: added.map(dataOf),
    fuzzied: fuzzied.map(dataOf),
    obsoleted: obsoleted.map(dataOf),
    unsearched,
  };
}

/** The options of `carry`. All but `base` and `theirs` mean what the settings of the same name do. */
export interface CarryOptions
  extends Pick<
    Settings,
    'dialect' | 'sourceLocale' | 'previous' | 'guesses' | 'fuzzyMatching' | 'threshold' | 'matchPlaceholders' | 'rules'
  > {
  /** The version that both catalogs come from. Without it, no finished text is corrected. */
  base?: CatalogInput;
  /** Take the other catalog's text where both changed a translation. */
  theirs?: boolean;
}

/** The outcome of `carry`: the new catalog, and the texts that it took or left. */
export interface CarryResult {
  /** The catalog with the translations that it took. */
  catalog: Catalog;
  /**
   * What happened to each message that was offered a text. For `kept` and `refused`, `after` has the text not taken.
   */
  changes: { kind: CarryKind; before: MessageData; after: MessageData; reason?: string }[];
  /** How many empty messages got no search for a guess, because fuzzy matching reached its limit. */
  unsearched: number;
}

/** Gives a catalog the translations of another version of it. No message is added, removed or moved. */
export function carry(catalog: CatalogInput, from: CatalogInput, options: CarryOptions = {}): CarryResult {
  const { base, theirs, ...settings } = options;
  const [ours, other] = [fileOf(catalog, settings.dialect), fileOf(from, settings.dialect)];
  const standing = localeStandingOf(claimsOf(other), claimsOf(ours), other.name);
  const donor = { file: other, base: base === undefined ? undefined : fileOf(base), ...standing };
  const carried = carryInto(ours, { same: donor }, checked(settings));
  const { file, changes, unsearched } = theirs ? withTheirs(carried) : carried;
  return {
    catalog: new Catalog(file),
    changes: changes.map(({ kind, before, after, reason }) => ({
      kind,
      before: dataOf(before),
      after: dataOf(after),
      reason,
    })),
    unsearched,
  };
}

/** The options of `check`. All but `file` and `template` mean what the settings of the same name do. */
export interface CheckOptions
  extends Pick<Settings, 'rules' | 'strict' | 'minCompletion' | 'dialect' | 'sourceLocale'> {
  /** The file name to show in the findings. A name that ends in .pot has the input checked as a template. */
  file?: string;
  /** The catalog's template, for the rules that compare the two, such as `out-of-date`. */
  template?: CatalogInput;
}

/**
 * Finds what would break a build or crash an app, as `po-sync check` does. A syntax error in the catalog is a finding
 * too, and is not thrown.
 *
 * @example
 * ```js
 * import { check } from 'po-sync';
 *
 * const german = '#, c-format\nmsgid "%d files"\nmsgstr "%s Dateien"\n';
 *
 * const [finding] = check(german, { file: 'de.po' }).filter(({ severity }) => severity === 'error');
 * console.log(finding.file, finding.line, finding.rule); // de.po 3 placeholders
 * console.log(finding.message.includes('%s stands where the source has %d')); // true
 * ```
 */
export function check(catalog: CatalogInput, { file, template, ...settings }: CheckOptions = {}): Diagnostic[] {
  const input = catalog instanceof Catalog ? catalog.toBytes() : catalog;
  const findings = checkCatalog(input, file, {
    ...checked(settings),
    hint: { chosen: settings.dialect },
    sourceLocaleOf: () => settings.sourceLocale,
    template: once(() => (template === undefined ? undefined : fileOf(template))),
  });
  return findings.map(({ diagnostic }) => diagnostic);
}

/** The options of `watch`. */
export interface WatchOptions {
  /** A folder of the project; by default the working folder. */
  cwd?: string;
  /** Catalogs or folders to keep in step; by default all. */
  files?: readonly string[];
  /** The path of a template to use for every catalog; by default each catalog's own is found. */
  template?: string;
  /** Settings that outrank the project's. */
  settings?: Settings;
  /** Poll for changes, for containers and network mounts that do not report them. */
  poll?: boolean;
  /** Keep the MO file beside each catalog current. */
  compile?: boolean;
  /** Is called for all that the watcher does, and for its errors. */
  onEvent?: (event: WatchEvent) => void;
}

/** Keeps a project's catalogs in step until `close` is called. Resolves after the first update. */
export async function watch({
  cwd = process.cwd(),
  settings = {},
  onEvent = () => {},
  template,
  ...options
}: WatchOptions = {}): Promise<{ close(): Promise<void> }> {
  const watcher = await Watcher.start(
    { ...options, cwd, templates: template === undefined ? [] : [template], overrides: checked(settings) },
    onEvent,
  );
  return { close: () => watcher.close() };
}
