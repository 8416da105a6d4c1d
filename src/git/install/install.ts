import { join, relative } from 'node:path';
import { withFile } from '../../project/files';
import { isInside } from '../../project/paths';
import { git } from '../client';
import { gitLine, spawnGit } from '../plumbing';
import { gitFolderOf, gitPath, workTreeOf } from '../repository';
import { addAttributes, globalAttributesFile, removeAttributes } from './attributes';
import {
  DIFF_KEYS,
  diffSettings,
  HOOK_KEY,
  hookSettings,
  MERGE_KEYS,
  mergeSettings,
  packageLocations,
} from './commands';
import { GitConfig } from './config';
import { addHook, hookManager, hookPath, readHook, removeHook } from './hook';

export interface InstallOptions {
  readonly cwd: string;
  readonly global: boolean;
  readonly hook: boolean;
  readonly diff: boolean;
  readonly infoAttributes: boolean;
}

export interface Outcome {
  readonly changes: string[];
  /** What is left for the user to do. */
  readonly advice: string[];
}

class Installation {
  readonly outcome: Outcome = { changes: [], advice: [] };
  /** Undefined for a global install and in a bare repository. */
  readonly top: string | undefined;

  constructor(
    readonly cwd: string,
    readonly global: boolean,
    readonly config: GitConfig,
  ) {
    this.top = global ? undefined : workTreeOf(cwd);
  }

  static async open(cwd: string, global: boolean): Promise<Installation | undefined> {
    if (!global && !gitFolderOf(cwd)) return undefined;
    return new Installation(cwd, global, await GitConfig.open(cwd, global ? '--global' : '--local'));
  }

  /** The shared file first, where there is one. */
  attributeFiles(): string[] {
    if (this.global) return [globalAttributesFile(this.cwd)];
    return [...(this.top ? [join(this.top, '.gitattributes')] : []), gitPath(this.cwd, 'info/attributes')];
  }

  editFile(path: string, edit: () => string | readonly string[] | undefined): void {
    const name = this.top && isInside(this.top, path) ? relative(this.cwd, path) : path;
    for (const change of [withFile('write', name, edit) ?? []].flat()) this.outcome.changes.push(`${name}: ${change}`);
  }

  noteConfig(changes: readonly string[]): void {
    for (const change of changes) this.outcome.changes.push(`${this.global ? 'global ' : ''}git config: ${change}`);
  }

  /** Cached views may be another build's, or raw text from a time when po-sync was missing. */
  async noteDiffConfig(changes: readonly string[]): Promise<void> {
    this.noteConfig(changes);
    if (changes.length > 0 && !this.global) await git(this.cwd, ['update-ref', '-d', 'refs/notes/textconv/po']);
  }

  async removeHook(): Promise<void> {
    const path = this.top && hookPath(this.top);
    if (path) this.editFile(path, () => removeHook(path));
    this.noteConfig(await this.config.uninstall([HOOK_KEY]));
  }

  async addHook(top: string, locations: readonly string[]): Promise<void> {
    const manager = hookManager(top);
    if (!manager) {
      this.noteConfig(await this.config.install([HOOK_KEY], hookSettings(locations)));
      const path = hookPath(top);
      this.editFile(path, () => addHook(path));
    } else if (!readHook(join(top, manager.file))?.includes('po-sync')) {
      this.outcome.advice.push(
        `${manager.name} manages the hooks here. To check catalogs, add to ${manager.file}:`,
        ...manager.lines.map((line) => `  ${line}`),
      );
    }
  }
}

/** Sets git up for po-sync; undefined outside a repository. */
export async function install(options: InstallOptions): Promise<Outcome | undefined> {
  const { cwd, global } = options;
  const installation = await Installation.open(cwd, global);
  if (!installation) return undefined;
  const { config, top, outcome } = installation;
  const locations = packageLocations(top, cwd);
  installation.noteConfig(await config.install(MERGE_KEYS, mergeSettings(locations)));

  // Git stores the cache as commits: it fails without an identity, and does not belong in every repository.
  const cached = !global && gitLine(['var', 'GIT_COMMITTER_IDENT'], cwd) !== undefined;
  await installation.noteDiffConfig(
    await (options.diff ? config.install(DIFF_KEYS, diffSettings(locations, cached)) : config.uninstall(DIFF_KEYS)),
  );

  const path = installation.attributeFiles().at(options.infoAttributes ? -1 : 0) as string;
  installation.editFile(path, () =>
    addAttributes(path, options.diff ? ['merge', 'diff'] : ['merge']).map((line) => `added "${line}"`),
  );
  if (
    top &&
    !options.infoAttributes &&
    spawnGit(['status', '--porcelain', '--', '.gitattributes'], top).stdout.length > 0
  ) {
    outcome.advice.push(
      'Commit .gitattributes. Each clone then needs one `po-sync install`, as git does not share its config.',
    );
  }

  if (top && options.hook) await installation.addHook(top, locations);
  else if (global && options.hook)
    outcome.advice.push('The pre-commit hook belongs to a repository: run `po-sync install` there to add it.');
  return outcome;
}

/** Takes out what `install` put in; undefined outside a repository. */
export async function uninstall(cwd: string, global: boolean): Promise<Outcome | undefined> {
  const installation = await Installation.open(cwd, global);
  if (!installation) return undefined;
  const { config } = installation;
  installation.noteConfig(await config.uninstall(MERGE_KEYS));
  await installation.noteDiffConfig(await config.uninstall(DIFF_KEYS));
  // A driver that we replaced is back, and needs the attributes.
  for (const path of config.get(MERGE_KEYS[0] ?? '') === undefined ? installation.attributeFiles() : []) {
    installation.editFile(path, () => removeAttributes(path).map((line) => `removed "${line}"`));
  }
  await installation.removeHook();
  return installation.outcome;
}
