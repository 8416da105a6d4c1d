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

export interface MergeOptions
  extends Pick<Settings, 'sourceLocale' | 'fuzzyMatching' | 'guesses' | 'threshold' | 'matchPlaceholders'> {
  readonly markerSize?: number;
  readonly conflictStyle?: ConflictStyle;
  readonly labels?: { readonly base?: string; readonly ours?: string; readonly theirs?: string };
}

export interface MergeResult {
  /** The merged catalog, with our side of each conflict. */
  catalog: Catalog;
  conflicts: { base?: MessageData; ours: MessageData; theirs: MessageData }[];
  /** Decisions that a person may want to know of, such as an overruled draft. */
  notes: string[];
  /** The merged file as the driver writes it, with markers around each conflict. */
  bytes: Uint8Array;
}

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

export function diff(before: CatalogInput, after: CatalogInput): CatalogDiff {
  return diffsOf([compareCatalogs(fileOf(before), fileOf(after))])[0] as CatalogDiff;
}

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
  compendia?: readonly CatalogInput[];
}

export interface UpdateResult {
  catalog: Catalog;
  /** False if at most the dates would differ; the catalog is then as it was. */
  changed: boolean;
  added: MessageData[];
  fuzzied: MessageData[];
  obsoleted: MessageData[];
  /** New messages for which no guess was sought, because fuzzy matching reached its limit. */
  unsearched: number;
}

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

export interface CarryResult {
  catalog: Catalog;
  /** For `kept` and `refused`, `after` is the text that was not taken. */
  changes: { kind: CarryKind; before: MessageData; after: MessageData; reason?: string }[];
  /** Empty messages for which no guess was sought, because fuzzy matching reached its limit. */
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

export interface CheckOptions
  extends Pick<Settings, 'rules' | 'strict' | 'minCompletion' | 'dialect' | 'sourceLocale'> {
  /** The name that diagnostics carry. One that ends in .pot is checked as a template. */
  file?: string;
  template?: CatalogInput;
}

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

export interface WatchOptions {
  /** A folder of the project; by default the working folder. */
  cwd?: string;
  /** Catalogs or folders to keep in step; by default all. */
  files?: readonly string[];
  template?: string;
  /** Settings that outrank the project's. */
  settings?: Settings;
  poll?: boolean;
  compile?: boolean;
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
