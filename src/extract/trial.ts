import { accessSync, constants, copyFileSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Entry } from '../catalog/entry';
import { keyOf } from '../catalog/entry';
import { messagesOf, type PoFile } from '../catalog/po-file';
import { once } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { spawnGit } from '../git/plumbing';
import { kindOf, listCatalogFiles } from '../project/listing';
import { readCatalog } from '../project/read-catalog';
import { letSignalsIn, TemporaryFolder } from '../system/cleanup';
import { unlessGone, unlessRefused, withFile } from '../system/files';
import { writeCreatingFolders } from '../system/writing';
import { describeSources } from '../update/retirement';
import { missingPackageIn } from './packages';
import { evidenceOf, startOf } from './recipes/evidence';
import { foldersUp, type Recipe, type SetFacts, type Tree, templatePathOf } from './recipes/recipe';
import { runExtraction } from './steps/run';
import { stepsOf } from './steps/spelling';

const TIME_LIMIT_MS = 300_000;
/** The share of messages that a recipe may miss. A text can stand in a source without being marked any more. */
const MISSED_SHARE = 0.02;
/** From this many messages on, a recipe may miss more, as a large project's list of sources is seldom current. */
const LARGE = { messages: 200, missedShare: 0.05 };
/** A template with less than this share of each catalog's messages belongs to another domain. */
const FOUND_SHARE = 0.2;
const NEVER_A_SOURCE = /\.(?:png|jpe?g|gif|webp|ico|woff2?|[ot]tf|eot|pdf|zip|gz|xz|mp[34]|ogg|wav|g?mo)$/i;

export interface TrialVerdict {
  readonly passes: boolean;
  /** It misses so little that no guessed recipe need be tried. */
  readonly isClose?: boolean;
  /** What it missed, or why it failed. */
  readonly shortcoming?: string;
  /** How many of the catalogs' messages that are still in the sources it missed. */
  readonly missed: number;
  /** The template that it wrote, if that is one file. */
  readonly template?: PoFile | undefined;
}

/** The last line of the output that names an error, or else the last line. That often says only that it gave up. */
function tellingLine(output: string): string {
  const lines = output.trim().split('\n');
  return lines.findLast((line) => /error/i.test(line)) ?? lines.at(-1) ?? '';
}

const NAMED_MESSAGES = 3;

function examplesOf(messages: readonly Entry[]): string {
  const named = messages
    .slice(0, NAMED_MESSAGES)
    .map(({ id }) => JSON.stringify(id.length > 40 ? `${id.slice(0, 39)}…` : id));
  return named.join(', ') + (messages.length > NAMED_MESSAGES ? ' and more' : '');
}

/** Runs recipes in a copy of the project, as extractors write where they like. */
export class Trial {
  private folder: TemporaryFolder | undefined;

  private readonly copy = once(() => {
    this.folder = new TemporaryFolder('trial');
    const folder = this.folder.path;
    for (const path of this.tree.files.filter((each) => !NEVER_A_SOURCE.test(each))) {
      const [source, copy] = [join(this.root, path), join(folder, path)];
      // A file that we may not read is closed to the extractor too. A full disk must not pass for a poor recipe.
      if (unlessRefused(() => accessSync(source, constants.R_OK) ?? true) === undefined) continue;
      withFile('write', copy, () => {
        mkdirSync(dirname(copy), { recursive: true });
        unlessGone(() => copyFileSync(source, copy, constants.COPYFILE_FICLONE));
      });
    }
    spawnGit(['init', '--quiet', '--template=', folder]);
    return folder;
  });

  constructor(
    private readonly root: string,
    private readonly tree: Tree,
  ) {}

  /**
   * Runs a recipe in the copy, and judges the template that it writes for each of its sets.
   * @param outputOf Where the recipe is to write a set's template.
   */
  async run(
    recipe: Recipe,
    outputOf: (set: SetFacts) => string = templatePathOf,
  ): Promise<Map<SetFacts, TrialVerdict>> {
    const copy = this.copy();
    await letSignalsIn();
    for (const [path, text] of Object.entries(recipe.files ?? {})) writeCreatingFolders(join(copy, path), text);
    for (const set of recipe.sets)
      if (outputOf(set).endsWith('.pot')) rmSync(join(copy, outputOf(set)), { force: true });
    if (recipe.runsProjectCode) this.linkPackages(recipe.folder);
    // These are unset, or Django would import the project's settings, and git would work on the real repository.
    const env = {
      ...process.env,
      DJANGO_SETTINGS_MODULE: undefined,
      GIT_DIR: undefined,
      GIT_WORK_TREE: undefined,
      GIT_INDEX_FILE: undefined,
    };
    const signal = AbortSignal.timeout(TIME_LIMIT_MS);
    const failure = await runExtraction(stepsOf([recipe]), { cwd: copy, env, signal });
    if (!failure)
      return new Map(recipe.sets.map((set) => [set, this.judge(recipe, set, this.templatesAt(outputOf(set)))]));
    const missing = missingPackageIn(failure.output);
    const said = tellingLine(failure.output).replaceAll(`${copy}/`, '').slice(0, 200);
    const shortcoming = missing ? `needs ${missing}` : `${failure.reason}${said ? ` (${said})` : ''}`;
    return new Map(recipe.sets.map((set) => [set, { passes: false, shortcoming, missed: Number.POSITIVE_INFINITY }]));
  }

  finish(): void {
    this.folder?.remove();
  }

  private linkPackages(from: string): void {
    for (const path of foldersUp(from).flatMap((folder) => ['node_modules', 'deps'].map((name) => join(folder, name))))
      if (this.tree.has(path))
        unlessRefused(() => symlinkSync(join(this.root, path), join(this.copy(), path), 'junction'));
  }

  private templatesAt(output: string): PoFile[] {
    const path = join(this.copy(), output);
    return (kindOf(path) === 'folder' ? listCatalogFiles(path, false) : [path]).flatMap(
      (each) => unlessFaulty(() => readCatalog(each, each, { onError() {}, onWarning() {} })) ?? [],
    );
  }

  private judge({ folder }: Recipe, set: SetFacts, templates: readonly PoFile[]): TrialVerdict {
    const found = new Set(templates.flatMap(messagesOf).map(({ context, id }) => keyOf(context, id)));
    const evidence = evidenceOf(this.tree, set);
    const isFound = ({ context, id }: Entry): boolean => found.has(keyOf(context, id));
    const messages = evidence.messages();
    const count = messages.filter(isFound).length;
    // A message that only gained a context is not missed: the project changed it.
    const ids = new Set([...found].map((key) => key.slice(key.indexOf('\x04') + 1)));
    // Nor is one whose start a new message has. The sources are searched by that start, which a rewording may keep.
    const known = new Set(messages.map(({ id }) => id));
    const newStarts = new Set([...ids].flatMap((id) => (known.has(id) ? [] : startOf(id).text)));
    const isMissed = (entry: Entry): boolean =>
      !isFound(entry) && (entry.context !== undefined || !ids.has(entry.id)) && !newStarts.has(startOf(entry.id).text);
    const missed = evidence.stillIn(folder, messages.filter(isMissed));
    const isOthers =
      set.samples().every((sample) => sample.filter(isFound).length < sample.length * FOUND_SHARE) &&
      messages.length > 0;
    const shortcoming =
      missed.size > 0
        ? `misses ${missed.size} of ${count + missed.size} messages that are still in the sources${describeSources([...missed.values()])} (${examplesOf([...missed.keys()])})`
        : isOthers
          ? `finds only ${count} of their ${messages.length} messages`
          : undefined;
    const share = missed.size / (count + missed.size || 1);
    const isClose = !isOthers && share <= MISSED_SHARE;
    return {
      passes: isClose || (!isOthers && count >= LARGE.messages && share <= LARGE.missedShare),
      isClose,
      shortcoming,
      template: templates.length === 1 ? templates[0] : undefined,
      missed: isOthers ? messages.length - count : missed.size,
    };
  }
}
