import { once } from '../common/collections';
import { attempt } from '../common/errors';
import { readStaged, statesOf } from '../git/status';
import type { Project } from '../project/project';
import { replaceUnchanged } from '../system/writing';
import { runExtractor } from '../tasks/extract';
import { contentOf, differOnlyInDate, sameContent } from './contents';
import type { Circumstances } from './round';
import { SourceChanges } from './source-changes';

/** Runs the project's extractor when that is called for, and knows what its templates are worth. */
export class Extraction {
  readonly sources = new SourceChanges();
  /** The templates may be another branch's, or there may be none yet. */
  private isStale = true;
  /** The sources that the last run was for; none for a run that counts whatever git did. */
  private triggers: readonly string[] = [];
  private output = new Map<string, Buffer | undefined>();
  /** Then `output` holds what the run left behind, perhaps half written. */
  private hasFailed = false;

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
  async run(project: Project, findTemplates: () => Promise<readonly string[]>, signal: AbortSignal): Promise<void> {
    const read = async () => new Map((await findTemplates()).map((path) => [path, contentOf(path)]));
    const before = await read();
    const start = Date.now();
    const tainted = this.hasFailed ? this.output : undefined;
    this.hasFailed = true;
    try {
      await runExtractor(project, signal);
      this.hasFailed = false;
    } finally {
      this.sources.noteRun(start, Date.now());
      const after = await read();
      for (const [path, bytes] of after) {
        const kept = bytes && keepIfOnlyDated(project, path, bytes, before.get(path));
        after.set(path, kept);
        if (this.hasFailed && sameContent(kept, before.get(path)) && !tainted?.has(path)) after.delete(path);
      }
      this.output = after;
    }
  }

  /** For one round, which asks git only once. */
  judge(top: string | undefined): Circumstances['verdictOn'] {
    const isQuiet = once(() => this.isQuiet(top));
    return (path, bytes) => {
      if (!this.output.has(path) || !sameContent(this.output.get(path), bytes)) return undefined;
      return this.hasFailed ? 'tainted' : isQuiet() ? 'quiet' : undefined;
    };
  }
}

/** A new date alone would make a tracked template a change in git. */
function keepIfOnlyDated({ top }: Project, path: string, bytes: Buffer, before: Buffer | undefined): Buffer {
  if (sameContent(bytes, before)) return bytes;
  const earlier = [top ? readStaged(top, path) : undefined, before].find((old) => old && differOnlyInDate(old, bytes));
  if (!earlier || earlier.equals(bytes)) return bytes;
  return attempt(() => replaceUnchanged(path, bytes, earlier)) ? bytes : earlier;
}
