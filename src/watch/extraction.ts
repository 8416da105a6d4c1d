import { once } from '../common/collections';
import { statesOf } from '../git/status';
import type { Project } from '../project/project';
import { contentOf, sameContent } from '../system/contents';
import { runExtractor } from '../tasks/extract/run';
import type { RoundFacts } from './round';
import { SourceChanges } from './source-changes';

/** Runs the project's extractor when that is called for, and knows what its templates are worth. */
export class ExtractorRunner {
  readonly sources = new SourceChanges();
  /** The templates may be another branch's, or there may be none yet. */
  private isStale = true;
  /** The sources that the last run was for; none for a run that counts whatever git did. */
  private triggers: readonly string[] = [];
  private output = new Map<string, Buffer | undefined>();

  /** Whether to run now. After git changed the sources, a template that is as git has it stays so. */
  isDue({ top }: Project, templates: readonly string[], mustBeCurrent: boolean): boolean {
    const changed = this.sources.take(top);
    if (changed.length === 0 && !(this.isStale && mustBeCurrent)) return false;
    this.triggers = changed;
    const stateOf = statesOf(top, templates);
    this.isStale = this.isQuiet(top) && templates.length > 0 && templates.every((path) => stateOf(path) === 'clean');
    return !this.isStale;
  }

  /** Whether git, and no person, made the sources what the last run found. */
  isQuiet(top: string | undefined): boolean {
    const stateOf = statesOf(top, this.triggers);
    return this.triggers.length > 0 && this.triggers.every((path) => ['clean', 'ignored'].includes(stateOf(path)));
  }

  /** @param findTemplates Gives the templates as they are now; a run may write new ones. */
  async run(
    project: Project,
    findTemplates: () => Promise<readonly string[]>,
    options: { force?: boolean; signal: AbortSignal },
  ): Promise<void> {
    const start = Date.now();
    this.output = new Map();
    try {
      // Translators go on saving catalogs meanwhile, so those are never put back.
      await runExtractor(project.reopened(), { ...options, reach: 'templates' });
    } finally {
      this.sources.noteRun(start, Date.now());
    }
    this.output = new Map((await findTemplates()).map((path) => [path, contentOf(path)]));
  }

  /** For one round, which asks git only once. */
  judge(top: string | undefined): RoundFacts['isQuiet'] {
    const isQuiet = once(() => this.isQuiet(top));
    return (path, bytes) => this.output.has(path) && sameContent(this.output.get(path), bytes) && isQuiet();
  }
}
