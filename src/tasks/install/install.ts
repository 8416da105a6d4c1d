import { join, relative } from 'node:path';
import { parseStoredCommand } from '../../drivers/stored-command';
import { stopWarmProcesses } from '../../drivers/warm/control';
import { configValue, spawnGit } from '../../git/plumbing';
import { commonFolderOf, gitPath, isRepository, workTreeOf } from '../../git/repository';
import { CACHE_KEY, removeCachedViews } from '../../git/view-cache';
import { withFile } from '../../system/files';
import { isSingleExecutable } from '../../system/package';
import { isInside } from '../../system/paths';
import { addAttributes, addCompiledAttributes, globalAttributesFile, removeAttributes } from './attributes';
import {
  COMPILED_DRIVER_KEY,
  DIFF_KEYS,
  DRIVER_KEY,
  diffSettings,
  HOOK_KEY,
  hookSettings,
  MERGE_KEYS,
  mergeSettings,
  packageLocations,
  scriptLocations,
} from './commands';
import { COMPILED_DRIVER, CompiledFiles, isOpenToDriver } from './compiled-files';
import { GitConfig } from './config';
import { isScriptHome, layDownScripts, removeScripts, scriptHome } from './executable';
import { addHook, canAddHook, HOOK_LINE, hookManager, hookPath, readHook, removeHook } from './hook';
import { coverOlderBranches, declaredDrivers, uncoverOlderBranches } from './older-branches';

export interface InstallOptions {
  readonly cwd: string;
  readonly global: boolean;
  readonly hook: boolean;
  readonly diff: boolean | undefined;
  readonly infoAttributes: boolean;
}

export interface InstallOutcome {
  readonly changes: string[];
  /** What is left for the user to do. */
  readonly advice: string[];
}

/** One run of `install` or `uninstall`, which collects what it changed for the report. */
class Installation {
  readonly outcome: InstallOutcome = { changes: [], advice: [] };
  /** Undefined for a global install and in a bare repository. */
  readonly top: string | undefined;

  constructor(
    readonly cwd: string,
    readonly global: boolean,
    readonly config: GitConfig,
  ) {
    this.top = global ? undefined : workTreeOf(cwd);
  }

  static open(cwd: string, global: boolean): Installation | undefined {
    if (!global && !isRepository(cwd)) return undefined;
    return new Installation(cwd, global, GitConfig.open(cwd, global ? '--global' : '--local'));
  }

  /**
   * Lists the folders in which git's commands will look for hooks/. The single executable writes its scripts there
   * first.
   */
  locate(): string[] {
    const { top, cwd, config } = this;
    const earlier = parseStoredCommand(config.get(DRIVER_KEY) ?? '')?.locations ?? [];
    if (!isSingleExecutable)
      return packageLocations(
        top,
        cwd,
        earlier.filter((folder) => !isScriptHome(folder)),
      );
    const home = scriptHome(cwd, this.global);
    this.editFile(home, () => (layDownScripts(home) ? 'wrote the scripts that git calls' : undefined));
    return scriptLocations(top, home);
  }

  /** Lists the files that can hold our attributes: .gitattributes and then info/attributes, or the global file. */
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

  noteDiffConfig(changes: readonly string[]): void {
    this.noteConfig(changes);
    if (changes.length > 0 && !this.global) removeCachedViews(this.cwd);
  }

  /** Adds the diff view to git's config, or removes it if `wanted` is false. Returns whether it is set up now. */
  setUpView(locations: readonly string[], wanted: boolean | undefined): boolean {
    const { config } = this;
    if (wanted === false) {
      this.noteDiffConfig(config.uninstall(DIFF_KEYS));
      return false;
    }
    const scopes = this.global ? ['--system'] : ['--system', '--global'];
    const cached = scopes.some((scope) => configValue([scope, '--includes', '--bool', CACHE_KEY], this.cwd) === 'true');
    const changes = config.install(DIFF_KEYS, diffSettings(locations, cached));
    this.noteDiffConfig(changes);
    return true;
  }

  removeHook(): void {
    const { top, cwd } = this;
    const path = top && hookPath(top);
    if (path && [top, commonFolderOf(cwd)].some((folder) => isInside(folder, path)))
      this.editFile(path, () => removeHook(path));
    else if (path && this.config.owns(HOOK_KEY) && readHook(path)?.includes(HOOK_LINE))
      this.outcome.advice.push(`${path} stays, as other repositories may share it. It does nothing in this one now.`);
    this.noteConfig(this.config.uninstall([HOOK_KEY]));
  }

  addHook(top: string, locations: readonly string[]): void {
    const manager = hookManager(top);
    const path = hookPath(top);
    if (!manager && !canAddHook(path)) {
      this.editFile(path, () => removeHook(path));
      this.noteConfig(this.config.uninstall([HOOK_KEY]));
      if (!readHook(path)?.includes('po-sync'))
        this.outcome.advice.push(
          `${relative(this.cwd, path)} may depend on its name, so it stays as it is. To check catalogs, have it run:`,
          '  po-sync check --staged',
        );
    } else if (!manager) {
      this.noteConfig(this.config.install([HOOK_KEY], hookSettings(locations)));
      this.editFile(path, () => addHook(path));
    } else if (!readHook(join(top, manager.file))?.includes('po-sync')) {
      this.outcome.advice.push(
        `${manager.name} manages the hooks here. To check catalogs, add to ${manager.file}:`,
        ...manager.lines.map((line) => `  ${line}`),
      );
    }
  }
}

/**
 * Finds the attribute patterns for the compiled files that the driver may merge. `lacking` is empty if the project
 * already names the driver for all of those files.
 */
function compiledPatternsIn(top: string): { all: string[]; lacking: string[] } {
  const files = new CompiledFiles(top);
  const drivers = files.paths.length > 0 ? [...declaredDrivers(top, files.paths)] : [];
  const open = drivers.filter(([path, driver]) => isOpenToDriver(path, driver));
  const all = files.patternsFor(open.map(([path]) => path));
  return { all, lacking: open.some(([, driver]) => driver !== COMPILED_DRIVER) ? all : [] };
}

/** Sets git up for po-sync; undefined outside a repository. */
export function install(options: InstallOptions): InstallOutcome | undefined {
  const { cwd, global } = options;
  const installation = Installation.open(cwd, global);
  if (!installation) return undefined;
  const { config, top, outcome } = installation;
  const locations = installation.locate();
  const merging = mergeSettings(locations);
  installation.noteConfig(config.install(MERGE_KEYS, merging));
  const compiled = top ? compiledPatternsIn(top) : { all: [], lacking: [] };
  // A global install always defines the driver for compiled files, as any repository's attributes may name it.
  if (global || compiled.all.length > 0 || config.owns(COMPILED_DRIVER_KEY))
    installation.noteConfig(
      config.install([COMPILED_DRIVER_KEY], new Map([[COMPILED_DRIVER_KEY, merging.get(DRIVER_KEY) ?? '']])),
    );
  const hasView = installation.setUpView(locations, options.diff);

  const path = installation.attributeFiles().at(options.infoAttributes ? -1 : 0) as string;
  const local = top && gitPath(top, 'info/attributes');
  if (local && options.infoAttributes) installation.editFile(local, () => uncoverOlderBranches(local));
  installation.editFile(path, () =>
    addAttributes(path, hasView ? ['merge', 'diff'] : ['merge']).map((line) => `added "${line}"`),
  );
  installation.editFile(path, () => addCompiledAttributes(path, compiled.lacking).map((line) => `added "${line}"`));
  if (top && local && !options.infoAttributes)
    installation.editFile(local, () => coverOlderBranches(local, top, compiled.all));
  if (
    top &&
    !options.infoAttributes &&
    spawnGit(['status', '--porcelain', '--', '.gitattributes'], top).stdout.length > 0
  ) {
    outcome.advice.push(
      'Commit .gitattributes. Each clone then needs one `po-sync install`, as git does not share its config.',
    );
  }

  if (top && options.hook) installation.addHook(top, locations);
  else if (global && options.hook)
    outcome.advice.push('The pre-commit hook belongs to a repository: run `po-sync install` there to add it.');
  return outcome;
}

/** Takes out what `install` put in; undefined outside a repository. */
export function uninstall(cwd: string, global: boolean): InstallOutcome | undefined {
  const installation = Installation.open(cwd, global);
  if (!installation) return undefined;
  const { config } = installation;
  installation.noteConfig(config.uninstall(MERGE_KEYS));
  installation.noteConfig(config.uninstall([COMPILED_DRIVER_KEY]));
  installation.noteDiffConfig(config.uninstall(DIFF_KEYS));
  const local = global ? undefined : gitPath(cwd, 'info/attributes');
  if (local) installation.editFile(local, () => uncoverOlderBranches(local));
  // Keep the attributes if `uninstall` brought back an earlier driver named "po", which needs them.
  for (const path of config.get(MERGE_KEYS[0] ?? '') === undefined ? installation.attributeFiles() : []) {
    installation.editFile(path, () => removeAttributes(path).map((line) => `removed "${line}"`));
  }
  installation.removeHook();
  removeScripts(scriptHome(cwd, global));

  if (stopWarmProcesses(global ? undefined : cwd) > 0) installation.outcome.changes.push('stopped the warm process');
  return installation.outcome;
}
