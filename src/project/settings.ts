import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import schema from '../../schema.json';
import type { ReferenceDetail } from '../catalog/references';
import type { SortOrder } from '../catalog/sort';
import { SourceText } from '../catalog/syntax/source-text';
import type { RuleSettings } from '../check/rules';
import { messageOf, PoSyncError } from '../common/errors';
import type { DialectName } from '../dialects/ecosystem';
import { readIfExists } from '../system/files';
import { portablePath } from '../system/paths';

export const SETTINGS_FILE = 'po-sync.config.json';

/** Where the job for pull requests may push. */
export interface PullRequestSettings {
  spare?: readonly string[];
  allow?: readonly string[];
  spareLabel?: string;
  mendDrafts?: boolean;
  mendApproved?: boolean;
}

/** One program that writes templates. `po-sync schema` describes each key. */
export interface ExtractStep {
  folder?: string | readonly string[];
  program: string;
  arguments?: readonly string[];
  files?: readonly string[];
  filesFrom?: string;
  environment?: Readonly<Record<string, string>>;
}

/** A project's settings, as in po-sync.config.json. `po-sync schema` has their limits and defaults. */
export interface Settings {
  /** Templates, each with globs for its catalogs, where the layout does not tell which belong together. */
  catalogs?: readonly { template: string; files: readonly string[] }[];
  /** Globs for catalogs and templates to leave alone. */
  ignore?: readonly string[];
  /** Globs for catalogs that `update` and `watch` leave alone. They are still merged and checked. */
  skipUpdate?: readonly string[];
  /** Work on these locales only. */
  locales?: readonly string[];
  /** The framework whose tools share the catalogs. By default it is recognised. */
  dialect?: DialectName;
  /** The language of the source texts. By default it is Lingui's setting, or English. */
  sourceLocale?: string;
  /** Guess translations for new messages. By default true, except where users would see the guesses. */
  fuzzyMatching?: boolean;
  /** Whether guesses apply the source's edit to the translation, as by default, or are exactly msgmerge's. */
  guesses?: 'adapted' | 'msgmerge';
  /** Name the source of a fuzzy translation in `#|` lines; by default true. */
  previous?: boolean;
  /** The score, from 0 to 1, that a guess must pass; by default 0.6. */
  threshold?: number;
  /** Accept only guesses whose source has the same placeholders. */
  matchPlaceholders?: boolean;
  /** Paths or globs of catalogs that fill new and empty messages. `{locale}` stands for each catalog's locale. */
  compendia?: readonly string[];
  /** What becomes of obsolete entries; by default they are kept. */
  obsolete?: 'keep' | 'drop';
  /** How much of each reference to write. By default, as much as the catalog has. */
  references?: ReferenceDetail;
  /** Leave the references of existing entries alone, so that moved code is no change. */
  ignoreReferences?: boolean;
  /** The column at which new text wraps, or 0 for none. By default it is the catalog's own. */
  width?: number;
  /** Sort the entries, in place of the template's order. */
  sort?: SortOrder;
  /** What writes the templates: a list of steps, or one shell command. */
  extract?: string | readonly ExtractStep[];
  /** Globs for the files whose change makes `watch` extract. */
  sources?: readonly string[];
  /** Have `mend` also commit where the host's merge is clean but would leave references stale. */
  freshReferences?: boolean;
  /** Where the job for pull requests may push. */
  pullRequests?: PullRequestSettings;
  /** Also apply the rules of `check` that are often but not always right. */
  strict?: boolean;
  /** The percentage of translated messages below which `check` reports a catalog. */
  minCompletion?: number;
  /** The severity of each rule of `check`, by its name. */
  rules?: RuleSettings;
}

/** Settings and the folder at which their paths start. */
export interface Scope {
  readonly root: string;
  readonly settings: Settings;
}

const MAX_DEPTH = 20;

function isPlain(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return (
    depth < MAX_DEPTH &&
    Object.entries(value).every(([key, item]) => !/\p{Surrogate}/u.test(key) && isPlain(item, depth + 1))
  );
}

/**
 * Checks settings against the schema. Throws an error that names the wrong key.
 * @param prefix What stands before each key's name in messages.
 */
export function validateSettings(value: unknown, file: string | undefined, prefix = ''): Settings {
  if (!isPlain(value)) throw new PoSyncError('settings', 'the settings nest too deeply or have a broken key', { file });
  const { Validator }: typeof import('@cfworker/json-schema') = require('@cfworker/json-schema');
  const { errors } = new Validator(structuredClone(schema) as object, '7').validate(value);
  const fault = errors.findLast(({ keyword }) => keyword !== 'false');
  if (!fault) return value as Settings;
  const unknown = fault.keyword === 'additionalProperties';
  const location = unknown ? (errors.at(-1)?.instanceLocation ?? '') : fault.instanceLocation;
  const key =
    prefix +
    decodeURI(location.slice(2))
      .replace(/\/(\d+)/g, '[$1]')
      .replaceAll('/', '.');
  const reason = unknown
    ? `"${key}" is not a setting; \`po-sync schema\` lists them`
    : `"${key || 'the settings'}": ${fault.error.replace(/^Instance/, 'the value')}`;
  throw new PoSyncError('settings', reason, { file });
}

export function parseJson(bytes: Buffer, file: string): unknown {
  const text = bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const before = new SourceText(`${text.slice(0, Number(position))} `, 'utf8', file);
    const place = position ? before.placeOf(before.text.lastIndexOf(' ')) : { file };
    throw new PoSyncError('settings', `not valid JSON: ${messageOf(error).replace(/ in JSON at .*/s, '')}`, place);
  }
}

export type SettingsReader = (path: string, name: string) => Buffer | undefined;

function settingsIn(folder: string, cwd: string, readFile: SettingsReader): Settings | undefined {
  const read = (file: string): [Buffer | undefined, string] => {
    const name = portablePath(cwd, join(folder, file));
    return [readFile(join(folder, file), name), name];
  };
  const [own, ownName] = read(SETTINGS_FILE);
  if (own) return validateSettings(parseJson(own, ownName), ownName);
  const [manifest, name] = read('package.json');
  if (!manifest || !/"po-sync"\s*:\s*[^\s"]/.test(manifest.toString())) return undefined;
  const value = (parseJson(manifest, name) as Record<string, unknown> | null)?.['po-sync'];
  return value === undefined ? undefined : validateSettings(value, name, 'po-sync.');
}

/** Finds for any folder the nearest settings at or above it, within the work tree. */
export function scopeFinder(
  cwd: string,
  top: string | undefined,
  read: SettingsReader = readIfExists,
): (folder: string) => Scope {
  const known = new Map<string, Scope>();
  const unset: Scope = { root: top ?? cwd, settings: {} };
  const find = (folder: string): Scope => {
    let scope = known.get(folder);
    if (!scope) {
      const settings = settingsIn(folder, cwd, read);
      scope = settings
        ? { root: folder, settings }
        : folder === top || dirname(folder) === folder
          ? unset
          : find(dirname(folder));
      known.set(folder, scope);
    }
    return scope;
  };
  return find;
}

/** The file in which a folder has its settings, or would get them. */
export function settingsPathOf({ root }: Scope): string {
  const [own, manifest] = [join(root, SETTINGS_FILE), join(root, 'package.json')];
  return !existsSync(own) && settingsIn(root, root, readIfExists) ? manifest : own;
}
