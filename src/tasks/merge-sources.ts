import { posix } from 'node:path';
import { cached, once } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { lineMapOf } from '../git/line-map';
import { type BlobChange, changedBlobs, readBlobs } from '../git/objects';
import type { Sources, SourceVersion } from '../merge/references/sources';
import { mapVersions, type Side, type Versions } from '../merge/three-way';
import { isCatalogPath, isMoPath } from '../system/paths';

/** A larger source file is not compared. */
const MAX_SOURCE_BYTES = 8 * 1024 * 1024;

/**
 * The source files that the sides of a merge changed. Their diffs tell to which line each reference moves. They are
 * only read, and nothing of the project is run.
 */
export class MergeSources {
  /** By path from the top, what each side changed since the base. */
  readonly changes = once(
    (): Record<Side, ReadonlyMap<string, BlobChange>> => ({
      ours: changedBlobs(this.cwd, this.commits.base, this.commits.ours),
      theirs: changedBlobs(this.cwd, this.commits.base, this.commits.theirs),
    }),
  );
  private readonly changed = once(() => {
    const { ours, theirs } = this.changes();
    return new Set([...ours.keys(), ...theirs.keys()].filter((path) => !isCatalogPath(path) && !isMoPath(path)));
  });
  /** Reads the versions of a source file once, as the catalogs of all locales refer to the same files. */
  private readonly versionsAt = cached((path: string) => unlessFaulty(() => this.read(path)));
  private readonly onlyPathEnding = cached((ending: string) => {
    const paths = [...this.changed()].filter((path) => `/${path}`.endsWith(ending));
    return paths.length === 1 ? paths[0] : undefined;
  });

  /** @param mergedBlobOf Gives the blob of a file that both sides edited; undefined while it has conflicts. */
  constructor(
    private readonly cwd: string,
    private readonly commits: Versions<string>,
    private readonly mergedBlobOf: (path: string) => string | undefined,
  ) {}

  hasFileEditedOnBothSides(): boolean {
    return [...this.changed()].some((path) => this.isEditedOnBothSides(path));
  }

  /** Gives the sources under the names that a catalog's references use. `catalog` is its path from the top. */
  forCatalog(catalog: string): Sources {
    const pathOf = cached((file: string) => this.pathOf(file, posix.dirname(catalog)));
    return {
      hasFileEditedOnBothSides: this.hasFileEditedOnBothSides(),
      isEditedOnBothSides: (file) => this.isEditedOnBothSides(pathOf(file) ?? ''),
      versionsOf: (file) => {
        const path = pathOf(file);
        return path === undefined ? undefined : this.versionsAt(path);
      },
    };
  }

  private isEditedOnBothSides(path: string): boolean {
    const { ours, theirs } = this.changes();
    return ours.has(path) && theirs.has(path);
  }

  /** Finds the changed file that a reference names: from the catalog's folder or one above, or else by its ending. */
  private pathOf(reference: string, folder: string): string | undefined {
    const file = reference.replace(/[\u2068\u2069]/g, '').replaceAll('\\', '/');
    for (let from = folder; ; from = posix.dirname(from)) {
      const path = posix.join(from, file);
      if (this.changed().has(path)) return path;
      if (from === posix.dirname(from)) return this.onlyPathEnding(`/${file.replace(/^(?:\.{1,2}\/)+/, '')}`);
    }
  }

  private read(path: string): Versions<SourceVersion | undefined> | undefined {
    const [ours, theirs] = [this.changes().ours.get(path), this.changes().theirs.get(path)];
    const base = (ours ?? theirs)?.before;
    const ids = { base, ours: ours ? ours.after : base, theirs: theirs ? theirs.after : base };
    const merged = ours && theirs ? this.mergedBlobOf(path) : (ours ?? theirs)?.after;
    if (!merged) return undefined;
    const blobs = readBlobs(
      this.cwd,
      Object.values(ids).filter((id) => id !== undefined),
    );
    if ([...blobs.values()].some(({ length }) => length > MAX_SOURCE_BYTES)) return undefined;
    return mapVersions(ids, (id) => {
      if (!id) return undefined;
      return { lines: blobs.get(id)?.toString().split('\n') ?? [], toMerged: lineMapOf(this.cwd, id, merged) };
    });
  }
}
