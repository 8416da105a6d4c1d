import { join } from 'node:path';
import { attempt } from '../../common/errors';
import type { Project } from '../../project/project';
import { stateFolder } from '../../project/state-folder';
import { contentOf } from '../../system/contents';
import { identityOf } from '../../system/processes';
import { digest, readState } from '../../system/state';
import { writeCreatingFolders } from '../../system/writing';

interface StoredRuns {
  /** By path, the templates that the extractor was seen to write: their digest, and when a run last confirmed them. */
  templates: Record<string, { digest: string; at: number }>;
  /** The process that began a run, until that run has ended or was undone. */
  running?: { pid: number; identity: string | undefined } | undefined;
}

/**
 * What po-sync remembers of the extractor's runs in a work tree. Many extractors leave a template alone if nothing in
 * it changes, so the file's time does not tell when it was last known to fit the sources.
 */
export class ExtractionRecord {
  private readonly path: string;
  private stored: StoredRuns;
  private readonly earlier: StoredRuns['templates'];
  private readonly wasCutOffBefore: StoredRuns['running'];

  constructor({ cwd, scope }: Project) {
    this.path = join(stateFolder(cwd), 'extractions', `${digest(scope.root)}.json`);
    const { templates = {}, running } = readState<StoredRuns>(this.path) ?? {};
    this.stored = { templates, running };
    this.earlier = templates;
    this.wasCutOffBefore = running && identityOf(running.pid) !== running.identity ? running : undefined;
  }

  /** Whether a run was killed before it could be undone, so that a template may be half-written. */
  get wasCutOff(): boolean {
    return this.wasCutOffBefore !== undefined;
  }

  /** When a run last confirmed the template as it is now. */
  confirmedAt(template: string): number | undefined {
    const known = this.stored.templates?.[template];
    return known && known.digest === digest(contentOf(template) ?? '') ? known.at : undefined;
  }

  get hasSeenTemplates(): boolean {
    return Object.keys(this.stored.templates ?? {}).length > 0;
  }

  begin(): void {
    this.save({ running: { pid: process.pid, identity: identityOf(process.pid) } });
  }

  /** Puts the record back as it was, after a run was undone. */
  cancel(): void {
    this.save({ templates: this.earlier, running: this.wasCutOffBefore });
  }

  /**
   * Records a run that went well, and confirms every template that the extractor was ever seen to write.
   * @param written The templates that this run wrote.
   */
  finish(written: readonly string[]): void {
    const templates = [...Object.keys(this.stored.templates ?? {}), ...written].flatMap((path) => {
      const bytes = contentOf(path);
      return bytes ? [[path, { digest: digest(bytes), at: Date.now() }] as const] : [];
    });
    this.save({ templates: Object.fromEntries(templates), running: undefined });
  }

  /** Writes the record and ignores a failure, since without it templates are only trusted less. */
  private save(changes: Partial<StoredRuns>): void {
    this.stored = { ...this.stored, ...changes };
    attempt(() => writeCreatingFolders(this.path, JSON.stringify(this.stored), { skipSync: true }));
  }
}
