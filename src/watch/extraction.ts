import { once } from '../common/collections';
import { statesOf } from '../git/status';
import type { Project } from '../project/project';
import { contentOf, sameContent } from '../system/contents';
import { runExtractor } from '../tasks/extract/run';
import type { RoundFacts } from './round';
import { SourceChanges } from './source-changes';

/**
 * Runs the project's extractor when sources change, and remembers whether a person or git changed them. A run that is
 * under way when git starts can still leave a tracked template modified.
 */
export class ExtractorRunner {
  readonly sources = new SourceChanges();
  /** Whether the templates may not fit the sources: at the start, and after a run was skipped. */
  private isStale = true;
  /** The changed sources that caused the last run. Empty for a run that was forced, as at the start. */
  private triggers: readonly string[] = [];
  private output = new Map<string, Buffer | undefined>();

  /**
   * Whether to run the extractor now. If only git changed the sources and every template is as git has it, the run is
   * skipped, so that a checkout leaves a clean tree.
   */
  isDue({ top }: Project, templates: readonly string[], mustBeCurrent: boolean): boolean {
    const changed = this.sources.take(top);
    if (changed.length === 0 && !(this.isStale && mustBeCurrent)) return false;
    this.triggers = changed;
    const stateOf = statesOf(top, templates);
    this.isStale = this.isQuiet(top) && templates.length > 0 && templates.every((path) => stateOf(path) === 'clean');
    return !this.isStale;
  }

  /** Whether git, and no person, made all the source changes that caused the last run. */
  isQuiet(top: string | undefined): boolean {
    const stateOf = statesOf(top, this.triggers);
    return this.triggers.length > 0 && this.triggers.every((path) => ['clean', 'ignored'].includes(stateOf(path)));
  }

  /**
   * Runs the extractor, and remembers the templates that it leaves.
   * @param findTemplates Gives the templates as they are now; a run may write new ones.
   */
  async run(
    project: Project,
    findTemplates: () => Promise<readonly string[]>,
    options: { force?: boolean; signal: AbortSignal },
  ): Promise<void> {
    const start = Date.now();
    this.output = new Map();
    try {
      // Undo only templates after a failure, as translators go on saving catalogs during the run.
      await runExtractor(project.reopened(), { ...options, reach: 'templates' });
    } finally {
      this.sources.noteRun(start, Date.now());
    }
    this.output = new Map((await findTemplates()).map((path) => [path, contentOf(path)]));
  }

  /** Builds one round's test of whether a template was extracted only because git changed the sources. */
  judge(top: string | undefined): RoundFacts['isQuiet'] {
    const isQuiet = once(() => this.isQuiet(top));
    return (path, bytes) => this.output.has(path) && sameContent(this.output.get(path), bytes) && isQuiet();
  }
}
