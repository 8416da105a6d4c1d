import { rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { once, unique } from '../../common/collections';
import { attempt } from '../../common/errors';
import { readStaged } from '../../git/status';
import { knownTemplatesOf, type Project } from '../../project/project';
import { stateFolder } from '../../project/state-folder';
import { contentOf, differOnlyInDate, modifiedAt, sameContent } from '../../system/contents';
import { unlessRefused, withFile } from '../../system/files';
import { portablePath } from '../../system/paths';
import { digest } from '../../system/state';
import { replaceUnchanged, writeCreatingFolders } from '../../system/writing';
import { hasMoreText, showsPersonsWork } from './lost-text';
import { withPoeditHeader } from './poedit-header';

/** Which files an extractor's run may be undone in. */
export type Reach = 'templates' | 'catalogs too';

/** A file that differs from what it was before the extractor ran. Either version may be missing. */
export interface ExtractorChange {
  readonly path: string;
  readonly name: string;
  readonly old: Buffer | undefined;
  readonly bytes: Buffer | undefined;
}

/** A project's templates and catalogs as they were before its extractor ran. */
export class Snapshot {
  private readonly before: Map<string, Buffer | undefined>;
  private readonly times: Map<string, number | undefined>;
  private readonly after = once(() => this.project.reopened());
  /** The catalogs that serve as templates, such as the source language's. */
  private readonly sourceCatalogs = once(() => new Set(this.after().everyCatalog().flatMap(knownTemplatesOf)));
  private readonly copies = once(() => join(stateFolder(this.project.cwd), 'undone'));
  private hasCopies = false;

  constructor(
    private readonly project: Project,
    private readonly reach: Reach,
  ) {
    this.before = new Map(this.pathsIn(project).map((path) => [path, contentOf(path)]));
    this.times = new Map([...this.before.keys()].map((path) => [path, modifiedAt(path)]));
  }

  /** Returns what a file held before the run. A catalog that the snapshot does not cover is read from disk. */
  contentOf(path: string): Buffer | undefined {
    return this.before.has(path) || this.project.isTemplate(path) ? this.before.get(path) : contentOf(path);
  }

  /**
   * Puts templates and catalogs back as they were, and gives a sentence for each kind of thing that it did to catalogs.
   * A translator may have saved one during the run. So a catalog that shows a person's work stays, and no version is thrown away.
   * @param onFailure Tells where a file that could not be put back is to be had.
   */
  restore(onFailure: (path: string) => string): string[] {
    const [stayed, undone, failed]: [string[], string[], string[]] = [[], [], []];
    for (const change of this.changes()) {
      const { path, name, bytes, old } = change;
      const failure = attempt(() => {
        if (!this.servesAsTemplate(path) && showsPersonsWork(bytes, old)) {
          stayed.push(name);
          return this.keepCopy(path, old);
        }
        const isCatalog = !this.project.isTemplate(path);
        // Keep a copy, but go on if that fails, as on a full disk: this version has no text that the old one lacks.
        if (isCatalog) attempt(() => this.keepCopy(path, bytes));
        putBack(change);
        if (isCatalog) undone.push(name);
      });
      if (failure) failed.push(`${failure.message}, and ${onFailure(path)}`);
    }
    this.restoreTimes();
    return [
      ...(stayed.length > 0 ? [`${stayed.join(', ')} got new work meanwhile, and stayed as saved`] : []),
      ...(undone.length > 0 ? [`${undone.join(', ')} changed meanwhile, and that was undone`] : []),
      ...(this.hasCopies ? [`the other version is in ${this.project.nameOf(this.copies())}`] : []),
      ...failed,
    ];
  }

  /**
   * Undoes the extractor's changes to catalogs, so that the update starts from what people wrote. Many projects'
   * commands update the catalogs too, and some drop translations. A catalog stays as it is if it shows a person's work
   * or has no template. Returns a warning for each of those that lost text.
   */
  restoreCatalogs(): string[] {
    return this.changes().flatMap((change) => {
      const { path, name, bytes, old } = change;
      if (!old || this.servesAsTemplate(path)) return [];
      const hasTemplate = knownTemplatesOf(this.after().describe(path)).length > 0;
      if (!bytes || (hasTemplate && !showsPersonsWork(bytes, old))) {
        putBack(change);
        return [];
      }
      if (!hasMoreText(old, bytes)) return [];
      this.keepCopy(path, old);
      return `${name}: it lost text while the extractor ran; the earlier version is in ${this.project.nameOf(this.copies())}`;
    });
  }

  /** The files that the run wrote, even if with the bytes that they had. A catalog among them may serve as a template. */
  writtenFiles(): string[] {
    return this.pathsIn(this.after()).filter((path) => modifiedAt(path) !== this.times.get(path));
  }

  changedTemplates(): ExtractorChange[] {
    return this.changes().filter(({ path }) => this.servesAsTemplate(path));
  }

  /** Puts back the Poedit fields that the extractor dropped from templates. */
  restoreHeaders(): void {
    for (const { path, bytes, old } of this.changedTemplates()) {
      const completed = old && bytes && withPoeditHeader(old, bytes);
      if (bytes && completed) attempt(() => replaceUnchanged(path, bytes, completed));
    }
  }

  /** Gives a template its earlier bytes if only its date is new, so that git does not show it as modified. */
  restoreDates(): void {
    const { top } = this.project;
    for (const { path, bytes, old } of this.changedTemplates()) {
      const versions = [top ? readStaged(top, path) : undefined, old];
      const earlier = bytes && versions.find((each) => each && differOnlyInDate(each, bytes));
      if (bytes && earlier && !earlier.equals(bytes)) attempt(() => replaceUnchanged(path, bytes, earlier));
    }
  }

  private servesAsTemplate(path: string): boolean {
    return this.project.isTemplate(path) || this.sourceCatalogs().has(path);
  }

  /** Saves a version that is about to be lost. A copy from an earlier run moves aside, as it may be all that is left of a save. */
  private keepCopy(path: string, bytes: Buffer | undefined): undefined {
    if (!bytes) return;
    const copy = join(this.copies(), portablePath(this.project.scope.root, path).replaceAll('../', ''));
    const earlier = contentOf(copy);
    if (earlier && !earlier.equals(bytes)) writeCreatingFolders(`${copy}.${digest(earlier).slice(0, 8)}`, earlier);
    writeCreatingFolders(copy, bytes);
    this.hasCopies = true;
  }

  /**
   * Gives the templates that were put back their old file times, since a new time would make a stale one look current.
   */
  private restoreTimes(): void {
    for (const [path, time] of this.times) {
      const isAsBefore = this.project.isTemplate(path) && sameContent(contentOf(path), this.before.get(path));
      if (isAsBefore && time && modifiedAt(path) !== time)
        unlessRefused(() => utimesSync(path, new Date(), time / 1000));
    }
  }

  private changes(): ExtractorChange[] {
    return unique([...this.before.keys(), ...this.pathsIn(this.after())])
      .map((path) => ({ path, name: this.project.nameOf(path), bytes: contentOf(path), old: this.before.get(path) }))
      .filter(({ bytes, old }) => !sameContent(bytes, old));
  }

  private pathsIn(project: Project): string[] {
    const catalogs = project.everyCatalog();
    const own = this.reach === 'templates' ? [] : catalogs.map(({ path }) => path);
    return [...unique([...project.everyTemplate(), ...catalogs.flatMap(knownTemplatesOf), ...own])];
  }
}

/** Returns a file to its old content, or removes it if it is new. */
export function putBack({ path, name, bytes, old }: ExtractorChange): void {
  if (old && bytes) replaceUnchanged(path, bytes, old, name);
  else if (old) writeCreatingFolders(path, old, { name });
  else withFile('remove', name, () => rmSync(path, { force: true }));
}
