import { appendFileSync, copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PoSyncError } from '../common/errors';
import type { Versions } from '../merge/three-way';
import { TemporaryFolder } from '../system/cleanup';
import { gitBytes, gitFailure, gitLine, spawnGit } from './plumbing';
import { commonFolderOf, gitPath } from './repository';

export interface Unmerged extends Partial<Versions<string>> {
  /** Undefined unless both sides have a regular file. */
  readonly mode?: string;
}

export interface MergedTree {
  readonly tree: string;
  readonly isClean: boolean;
  readonly unmerged: ReadonlyMap<string, Unmerged>;
}

/** Attributes that turn off every merge driver, as a host has none. */
const AS_A_HOST = '* !merge\n';
/** Attributes that give catalogs a driver that always fails, so that git lists the three versions of each. */
const LISTING_CATALOGS = `${AS_A_HOST}*.po merge=po-sync-list\n*.pot merge=po-sync-list\n`;
/** Attributes for a driver that fails too, and leaves the ids of its three inputs in place of a result. */
const RECORDING = '* merge=po-sync-record\n';
const RECORD = /^po-sync-record (\w+) (\w+) (\w+)\n$/;
const CONFIG = [
  'merge.po-sync-record.driver=echo po-sync-record $(git hash-object -w --no-filters %O %A %B) >%A.ids; mv %A.ids %A; false',
  'merge.po-sync-record.recursive=text',
  'merge.default=text',
  'merge.renormalize=false',
  'merge.po-sync-list.driver=false',
  'merge.po-sync-list.recursive=text',
];

/** The blobs that git merged into this side of a file, if it is a record from `withInnerMerges`. */
export function innerMergeIn(side: Buffer): Versions<string> | undefined {
  const [, base, ours, theirs] = RECORD.exec(side.toString('latin1', 0, 256)) ?? [];
  return base && ours && theirs ? { base, ours, theirs } : undefined;
}

/** A file to put into a tree, or without bytes to take out. */
export interface TreeFile {
  readonly path: string;
  readonly mode: string;
  readonly bytes: Uint8Array | undefined;
}

function unmergedIn(fields: readonly string[]): Map<string, Unmerged> {
  const stages = new Map<string, { mode: string; id: string }[]>();
  for (const field of fields) {
    const [, mode = '', id = '', stage, path] = /^(\d+) (\w+) (\d)\t(.*)$/s.exec(field) ?? [];
    if (path) stages.set(path, Object.assign(stages.get(path) ?? [], { [Number(stage)]: { mode, id } }));
  }
  return new Map(
    [...stages].map(([path, [, base, ours, theirs]]) => {
      const areFiles = [ours, theirs].every((side) => side?.mode.startsWith('100'));
      const mode = ours?.mode === base?.mode ? theirs?.mode : ours?.mode;
      return [path, { base: base?.id, ours: ours?.id, theirs: theirs?.id, mode: areFiles ? mode : undefined }];
    }),
  );
}

/**
 * Merges commits as a host does: with no work tree, drivers or attributes. It works in a scratch repository that shares
 * the real one's objects, so that nothing of the user's is changed and nothing of a branch's is obeyed.
 */
export class TrialMerge {
  private readonly temporary = new TemporaryFolder('merge');
  private readonly folder = this.temporary.path;
  private readonly env: NodeJS.ProcessEnv;

  constructor(cwd: string) {
    const { folder } = this;
    const format = gitLine(['rev-parse', '--show-object-format'], cwd) ?? 'sha1';
    const own = {
      GIT_DIR: folder,
      GIT_INDEX_FILE: join(folder, 'index'),
      GIT_WORK_TREE: undefined,
      GIT_COMMON_DIR: undefined,
    };
    spawnGit(['init', '--quiet', '--bare', '--template=', `--object-format=${format}`], folder, undefined, {
      ...process.env,
      ...own,
    });
    this.env = { ...process.env, ...own, GIT_OBJECT_DIRECTORY: gitPath(cwd, 'objects') };
    mkdirSync(join(folder, 'info'));
    // The real repository's config is included, as a partial clone needs it to fetch the objects that it lacks.
    appendFileSync(
      join(folder, 'config'),
      `[include]\npath = ${JSON.stringify(join(commonFolderOf(cwd), 'config'))}\n`,
    );
    const shallow = gitPath(cwd, 'shallow');
    if (existsSync(shallow)) copyFileSync(shallow, join(folder, 'shallow'));
  }

  /** Merges as the host's merge button would. */
  asHost(ours: string, theirs: string): MergedTree {
    return this.merge(ours, theirs, AS_A_HOST);
  }

  /** Merges all but the catalogs. Each that both sides changed is listed as unmerged, with its three versions. */
  withoutCatalogs(ours: string, theirs: string): MergedTree {
    return this.merge(ours, theirs, LISTING_CATALOGS);
  }

  /**
   * Where one side renamed a file to a name that the other side added, git first merges the edits to the renamed file,
   * and lists the result as that side. Here such a side is a record of those three versions; see `innerMergeIn`.
   */
  withInnerMerges(ours: string, theirs: string): MergedTree {
    return this.merge(ours, theirs, RECORDING);
  }

  /** The tree with some files replaced or removed. */
  treeWith(tree: string, files: readonly TreeFile[]): string {
    const names = files.map(({ bytes }, index) => {
      writeFileSync(join(this.folder, `blob-${index}`), bytes ?? '');
      return `blob-${index}\n`;
    });
    const ids = this.git(['hash-object', '-w', '--no-filters', '--stdin-paths'], names.join('')).split('\n');
    this.git(['read-tree', tree]);
    this.git(
      ['update-index', '-z', '--index-info'],
      files.map(({ path, mode, bytes }, index) => `${bytes ? mode : 0} ${ids[index]}\t${path}\0`).join(''),
    );
    // Without --missing-ok, a partial clone would download every blob of the tree.
    return this.git(['write-tree', '--missing-ok']).trim();
  }

  close(): void {
    this.temporary.remove();
  }

  private git(args: readonly string[], input?: string): string {
    return gitBytes(
      ['-c', 'core.splitIndex=false', '-c', 'core.fsmonitor=', ...args],
      this.folder,
      input,
      this.env,
    ).toString();
  }

  private merge(ours: string, theirs: string, attributes: string): MergedTree {
    writeFileSync(join(this.folder, 'info/attributes'), attributes);
    const args = [
      ...CONFIG.flatMap((setting) => ['-c', setting]),
      'merge-tree',
      '--write-tree',
      '-z',
      '--no-messages',
      ours,
      theirs,
    ];
    const { status, stdout, stderr } = spawnGit(args, this.folder, undefined, this.env);
    const [tree = '', ...fields] = stdout.toString().split('\0');
    if (/^usage: git merge-tree/.test(stderr.toString())) throw new PoSyncError('git', 'this needs git 2.38 or later');
    if ((status !== 0 && status !== 1) || !tree) throw gitFailure(stderr.toString());
    return { tree, isClean: status === 0, unmerged: unmergedIn(fields) };
  }
}
