import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { type Commit, CommitGraph, pathOfChange, type StoredChange, type StoredFile } from '../../git/commit-graph';
import { headCommit, revisionsOf } from '../../git/objects';
import { isBare, requireWorkTree } from '../../git/repository';
import { type Credit, Credits, translatorOf } from '../../history/authors';
import { type Replacements, replacementsAmong, replacementsIn, withReversions } from '../../history/changes';
import { Wordings } from '../../history/wordings';
import type { Project } from '../../project/project';
import { globMatcher, isInside, portablePath } from '../../system/paths';
import { LocaleChoice } from '../locale-choice';
import { CommitDiffs, type LoggedFile } from './commit-diffs';
import { type NoteListener, noteIfShallow, StoredCatalogs } from './stored-catalogs';

/** How many earlier versions of a catalog a streamed log searches for a text that returns. */
const LOOK_BACK = 10;

export interface LogOptions {
  /** As for `git log`; by default, HEAD. */
  readonly revisions: readonly string[];
  /** Files, folders or globs. */
  readonly paths: readonly string[];
  readonly locales?: readonly string[];
  /** A source text, or a part of one. */
  readonly message?: string;
}

export interface LoggedCommit {
  readonly commit: Commit;
  readonly files: readonly LoggedFile[];
}

/** The real changes in a range of commits. The constructor throws for a bad revision, path or locale. */
export class ProjectLog {
  private readonly root: string;
  private readonly locales: LocaleChoice;
  private readonly isNamed: (path: string) => boolean;
  private readonly range: () => CommitGraph;
  /** The range with all that came before it. */
  private readonly whole: () => CommitGraph;
  private readonly diffs: CommitDiffs;

  constructor(
    private readonly project: Project,
    private readonly options: LogOptions,
    private readonly onNote: NoteListener,
  ) {
    const { cwd, top } = project;
    this.root = top ?? (isBare(cwd) ? cwd : requireWorkTree(cwd));
    if (options.message === '') throw new PoSyncError('usage', '--message takes a source text, or a part of one');
    const head = headCommit(cwd);
    if (!head && options.revisions.length === 0) throw new PoSyncError('git', 'this branch has no commits yet');
    const revisions = (options.revisions.length > 0 ? options.revisions : ['HEAD']).flatMap((word) =>
      revisionsOf(cwd, word),
    );
    const tips = revisions.filter((id) => !id.startsWith('^'));
    const graphOf = (ids: readonly string[]) => once(() => new CommitGraph(cwd, ids, { withDiscarded: true }));
    this.range = graphOf(revisions);
    this.whole = tips.length === revisions.length || tips.length === 0 ? this.range : graphOf(tips);
    this.diffs = new CommitDiffs(project, new StoredCatalogs(project, onNote), this.whole, onNote);
    this.locales = new LocaleChoice(project, options.locales);
    const matchers = options.paths.map((word) => this.matcherOf(word));
    this.isNamed = (path) => matchers.length === 0 || matchers.some((matches) => matches(path));
    if (options.locales && !this.hasEver((path) => this.locales.has(path))) this.locales.requireKnown();
    noteIfShallow(cwd, onNote);
  }

  /** Lists the commits, newest first. Without `--message`, each is read only when the caller gets to it. */
  commits(): Iterable<LoggedCommit> {
    return this.options.message === undefined ? this.stream() : this.story(this.options.message);
  }

  authors(): Credit[] {
    const credits = new Credits();
    for (const { commit, files } of this.commits())
      for (const { stored, changes, lastTranslator } of files) {
        const path = join(this.root, pathOfChange(stored));
        if (!this.project.isTemplate(path))
          credits.add(translatorOf(commit, lastTranslator), this.locales.localeOf(path), changes);
      }
    return credits.list();
  }

  private matcherOf(word: string): (path: string) => boolean {
    const named = this.project.pathOf(word);
    if (!isInside(this.root, named)) throw new PoSyncError('usage', 'it is not in this repository', { file: word });
    // As for git, a pattern without a folder matches at any depth.
    const glob = portablePath(this.root, word.includes('/') ? named : join(this.project.cwd, '**', word));
    const fits = globMatcher(this.root, /[*?[]/.test(word) && !existsSync(named) ? [glob] : []);
    const matches = (path: string): boolean => isInside(named, path) || fits(path);
    if (this.project.everyCatalog().some(({ path }) => matches(path)) || this.hasEver(matches)) return matches;
    throw new PoSyncError('usage', 'no catalog has this path, now or in history', { file: word });
  }

  private hasEver(matches: (path: string) => boolean): boolean {
    for (const { changes } of this.whole().from(0))
      if (changes.flat().some((change) => matches(join(this.root, pathOfChange(change))))) return true;
    return false;
  }

  /**
   * Builds a test of whether a change is to a chosen catalog. It must be called from new to old, as it follows renames.
   */
  private chooser(): (change: StoredChange) => boolean {
    const earlierNames = new Set<string>();
    const isChosen = (file: StoredFile | undefined): boolean => {
      if (!file || earlierNames.has(file.path)) return !!file;
      const path = join(this.root, file.path);
      return this.isNamed(path) && this.locales.has(path);
    };
    return ({ before, after }) => {
      if (!isChosen(after) && !isChosen(before)) return false;
      if (before) earlierNames.add(before.path);
      return true;
    };
  }

  /** Yields every commit of a graph with its changed catalogs. Changes that the view hides do not count. */
  private *read(graph: CommitGraph, wordings?: Wordings): Generator<LoggedCommit> {
    const isChosen = this.chooser();
    function* filesFrom(place: number): Generator<StoredFile | undefined> {
      for (const { changes } of graph.from(place))
        for (const { before, after } of changes[0]?.filter(isChosen) ?? []) yield* [after, before];
    }
    for (let place = 0, node = graph.at(0); node; node = graph.at(++place))
      yield { commit: node.commit, files: this.diffs.of(node, isChosen, () => filesFrom(place), wordings) };
  }

  private *stream(): Generator<LoggedCommit> {
    /** Caches the replaced texts by commit and path, for the older commits that the log has yet to reach. */
    const known = new Map<string, Map<string, Replacements | undefined>>();
    for (const { commit, files } of this.read(this.range())) {
      known.delete(commit.id);
      const marked = files.map((file) => ({
        ...file,
        changes: withReversions(file.changes, this.latestReplacements(commit, file, known)),
      }));
      if (marked.length > 0) yield { commit, files: marked };
    }
  }

  private *latestReplacements(
    { id }: Commit,
    { stored }: LoggedFile,
    known: Map<string, Map<string, Replacements | undefined>>,
  ): Generator<Replacements> {
    const steps: { commit: Commit; change: StoredChange }[] = [];
    for (const step of this.whole().changesBefore(id, stored.before?.path ?? ''))
      if (steps.push(step) === LOOK_BACK) break;
    for (const [at, { commit, change }] of steps.entries()) {
      const [path, ofCommit] = [pathOfChange(change), known.get(commit.id) ?? new Map()];
      known.set(commit.id, ofCommit);
      if (!ofCommit.has(path)) {
        const upcoming = () => steps.slice(at).flatMap((step) => [step.change.after, step.change.before]);
        const found = this.diffs.compare(commit, change, upcoming);
        ofCommit.set(path, found && replacementsIn(found.compared));
      }
      if (ofCommit.get(path)) yield ofCommit.get(path);
    }
  }

  /**
   * Lists the commits of all history that changed the messages of `wordings`. It starts again whenever it finds that a
   * message was reworded in a newer commit, which it has passed.
   */
  private changesOf(wordings: Wordings): LoggedCommit[] {
    const commits: LoggedCommit[] = [];
    wordings.hasMissedLater = false;
    for (const logged of this.read(this.whole(), wordings)) {
      if (wordings.hasMissedLater) return this.changesOf(wordings);
      if (logged.files.length > 0) commits.push(logged);
    }
    return commits;
  }

  /** Lists the commits that changed the messages with this source, or else those whose source contains this text. */
  private story(text: string): LoggedCommit[] {
    const exact = this.changesOf(new Wordings(text, true));
    const commits = exact.length > 0 ? exact : this.changesOf(new Wordings(text, false));
    if (commits.length === 0) this.onNote(`no message in this history has ${JSON.stringify(text)} in its source`);
    const filesByCommit = new Map(commits.map(({ commit, files }) => [commit.id, files]));
    const replacementsBefore = ({ id }: Commit, { stored }: LoggedFile): Replacements[] =>
      Array.from(this.whole().changesBefore(id, stored.before?.path ?? ''), ({ commit, change }) => {
        const file = filesByCommit.get(commit.id)?.find((each) => pathOfChange(each.stored) === pathOfChange(change));
        return replacementsAmong(file?.changes ?? []);
      });
    return commits
      .filter(({ commit }) => this.range().placeOf(commit.id) !== undefined)
      .map(({ commit, files }) => ({
        commit,
        files: files.map((file) => ({
          ...file,
          changes: withReversions(file.changes, replacementsBefore(commit, file)),
        })),
      }));
  }
}
