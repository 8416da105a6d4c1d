import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt, PoSyncError } from '../common/errors';
import { shellQuote } from '../common/shell';
import { canSeeCommandLines, VIEW_KEY, VIEW_MODES, type ViewMode, viewModeOf } from '../drivers/audience';
import { parseStoredCommand } from '../drivers/stored-command';
import { warmProcessOf, whyNotWarm } from '../drivers/warm/control';
import { attributeOf } from '../git/attributes';
import { configValue, spawnGit } from '../git/plumbing';
import { listFiles, requireWorkTree } from '../git/repository';
import { CACHE_KEY, TEXTCONV_KEY } from '../git/view-cache';
import { Project } from '../project/project';
import { catalogSetsOf } from '../project/sets';
import { withTemporaryFolder } from '../system/cleanup';
import { portablePath } from '../system/paths';
import { isProgram } from '../system/programs';
import { throughGitsShell } from '../system/shell-command';
import { COMPILED_DRIVER_KEY, DRIVER_KEY, HOOK_KEY } from './install/commands';
import { COMPILED_DRIVER, CompiledFiles, isOpenToDriver } from './install/compiled-files';
import { isScriptHome } from './install/executable';
import { HOOK_LINE, hookManager, hookPath, readHook } from './install/hook';
import { overruledCatalogs } from './install/older-branches';
import { templateRemedy } from './missing-template';
import { describeSet } from './setup/describe';

/** One line of the report of `po-sync doctor`. */
export interface Checkup {
  readonly check: string;
  /** `off` is a part that the user may have left out on purpose. */
  readonly status: 'ok' | 'off' | 'fault';
  readonly detail: string;
  readonly fix?: string;
}

const INSTALL = 'po-sync install';
const OVERRULED = ', which this clone overrules until you run `po-sync install` again';
const TRIAL = {
  base: 'msgid "a"\nmsgstr ""\n',
  ours: '#: a.c:1\nmsgid "a"\nmsgstr ""\n\nmsgid "b"\nmsgstr "ours"\n',
  theirs: 'msgid "a"\nmsgstr "theirs"\n',
};

const ok = (check: string, detail: string): Checkup => ({ check, status: 'ok', detail });
const off = (check: string, detail: string, fix = INSTALL): Checkup => ({ check, status: 'off', detail, fix });
const fault = (check: string, detail: string, fix = INSTALL): Checkup => ({ check, status: 'fault', detail, fix });

function checkAttribute(top: string, name: 'merge' | 'diff'): Checkup {
  const found = listFiles(top, ['*.po', '*.pot']).map((path) => portablePath(top, path));
  const paths = found.length > 0 ? found : ['messages.po', 'messages.pot'];
  // Report the attribute that other clones get, even where po-sync's lines in info/attributes hide it in this one.
  const overruled = name === 'merge' ? overruledCatalogs(top) : new Map<string, string>();
  const values = new Map([...attributeOf(name, paths, top), ...overruled]);
  const wrong = [...values].map(([path, value]) => ({ path, value })).filter(({ value }) => value !== 'po');
  const check = `${name} attribute`;
  if (!wrong[0]) return ok(check, `every catalog has ${name}=po`);
  const isOverruled = wrong[0].value !== 'unspecified' && overruled.has(wrong[0].path);
  const detail = `${wrong.length} of ${paths.length} catalogs lack ${name}=po; for ${wrong[0].path} it is ${wrong[0].value}${isOverruled ? OVERRULED : ''}`;
  // If a .gitattributes file gives another value, suggest info/attributes, which outranks it.
  return fault(check, detail, wrong[0].value === 'unspecified' ? INSTALL : `${INSTALL} --info-attributes`);
}

/** Checks that po-sync and Node are still where a command in git's config looks for them. */
function checkPaths(top: string, check: string, command: string): Checkup {
  const installed = parseStoredCommand(command);
  if (!installed)
    return command.includes('po-sync') ? ok(check, 'set by hand') : fault(check, `another command is set: ${command}`);
  const location = installed.locations.find((folder) => existsSync(resolve(top, folder, 'hooks/launcher.sh')));
  if (!location) return fault(check, `po-sync is no longer at ${installed.locations.at(-1)}`);
  const isOneFile = isScriptHome(location);
  return existsSync(installed.node)
    ? ok(check, `runs ${isOneFile ? installed.node : location}`)
    : fault(check, `${isOneFile ? 'po-sync' : 'node'} is no longer at ${installed.node}`);
}

/** Runs a configured command as git would, on scratch files that a line merge cannot merge. */
function inTrial<T>(
  top: string,
  use: (paths: Record<keyof typeof TRIAL, string>, run: (command: string) => string | undefined) => T,
): T {
  return withTemporaryFolder('doctor', (folder) => {
    const paths = { base: join(folder, 'base'), ours: join(folder, 'ours'), theirs: join(folder, 'theirs') };
    for (const side of ['base', 'ours', 'theirs'] as const) writeFileSync(paths[side], TRIAL[side]);
    return use(paths, (command) => {
      // Start no warm process for the trial, as `checkWarmProcess` would report it as the user's.
      const script = `export PO_SYNC_WARM=0 GIT_CONFIG_PARAMETERS="'${VIEW_KEY}=always'"; ${command}`;
      const shell = throughGitsShell(script, top);
      const { status, stdout } = spawnGit(shell.args, top);
      shell.remove();
      return status === 0 ? stdout.toString() : undefined;
    });
  });
}

function checkMerge(top: string): Checkup[] {
  const command = configValue([DRIVER_KEY], top);
  if (!command)
    return [
      checkAttribute(top, 'merge'),
      fault('merge driver', `${DRIVER_KEY} is not set, so git merges catalogs line by line`),
    ];
  const merges = inTrial(top, ({ base, ours, theirs }, run) => {
    const words: Record<string, string> = { O: base, A: ours, B: theirs, L: '7', P: 'trial.po' };
    const filled = command.replace(/%([%OABLP])/g, (_, letter: string) =>
      letter === '%' ? '%' : shellQuote(words[letter] ?? ''),
    );
    return run(filled) !== undefined && /"theirs"\n\nmsgid "b"/.test(readFileSync(ours, 'utf8'));
  });
  const trial = merges
    ? ok('trial merge', 'merged what a line merge cannot')
    : fault('trial merge', 'the driver did not merge two compatible catalogs');
  return [checkAttribute(top, 'merge'), checkPaths(top, 'merge driver', command), trial];
}

/** Checks that the tracked compiled files have their merge driver. Reports nothing if there are none. */
function checkCompiled(top: string): Checkup[] {
  const check = 'compiled files';
  const { paths } = new CompiledFiles(top);
  const open = [...attributeOf('merge', paths, top)].filter(([path, driver]) => isOpenToDriver(path, driver));
  if (open.length === 0) return [];
  const command = configValue([COMPILED_DRIVER_KEY], top);
  const [uncovered] = open.find(([, driver]) => !command || driver !== COMPILED_DRIVER) ?? [];
  if (uncovered || !command)
    return [off(check, `git stops on ${uncovered} whenever both sides changed it; po-sync can merge it`)];
  return [checkPaths(top, check, command)];
}

const AUDIENCES: Record<ViewMode, string> = {
  auto: 'diff, log -p and show get the view; patches, blame, hooks, editors and other programs get the file',
  pager: 'only what git shows in its pager gets the view; all else gets the file',
  always: 'every caller gets the view, so an editor or a patch may put text under the wrong message',
  never: 'every caller gets the file',
};

function checkAudience(top: string): Checkup {
  const check = 'who gets the view';
  const value = configValue([VIEW_KEY], top);
  const mode = viewModeOf(value);
  const reset = `git config ${VIEW_KEY} auto`;
  if (!mode) return fault(check, `${VIEW_KEY} is "${value}", not ${VIEW_MODES.join(', ')}; ${AUDIENCES.never}`, reset);
  if (mode === 'auto' && !canSeeCommandLines())
    return ok(check, `${AUDIENCES.pager}, as this system does not show git's command line`);
  const detail = `${AUDIENCES[mode]} (${VIEW_KEY} is ${mode})`;
  return mode === 'auto' || mode === 'pager' ? ok(check, detail) : off(check, detail, reset);
}

function checkDiff(top: string): Checkup[] {
  const command = configValue([TEXTCONV_KEY], top);
  if (!command) return [off('diff view', `${TEXTCONV_KEY} is not set`)];
  const checkups = [checkAttribute(top, 'diff'), checkPaths(top, 'diff view', command)];
  if (configValue(['diff.po.command'], top))
    checkups.push(fault('diff view', 'diff.po.command overrides it', 'git config --unset diff.po.command'));
  if (configValue(['--bool', CACHE_KEY], top) === 'true')
    checkups.push(fault('diff cache', 'git caches views, and would put them into patches'));
  const view = inTrial(top, ({ ours }, run) => run(`${command} ${shellQuote(ours)}`));
  return [
    ...checkups,
    view?.includes('charset=UTF-8')
      ? ok('trial diff', 'printed the view')
      : fault('trial diff', 'the command did not print the view'),
    checkAudience(top),
  ];
}

function checkHook(top: string): Checkup {
  const check = 'pre-commit hook';
  const path = hookPath(top);
  const text = readHook(path) ?? '';
  const command = configValue([HOOK_KEY], top);
  const manager = text.includes('po-sync') ? undefined : hookManager(top);
  const listedIn = manager?.file ?? (text.includes('pre_commit') ? '.pre-commit-config.yaml' : undefined);
  if (listedIn && readHook(join(top, listedIn))?.includes('po-sync')) {
    return text
      ? ok(check, `named in ${listedIn}`)
      : fault(
          check,
          `${listedIn} names it, but git has no hook`,
          manager?.name === 'husky' ? 'npx husky' : 'lefthook install',
        );
  }
  if (manager)
    return off(check, `${manager.name} manages the hooks, and ${manager.file} does not name po-sync`, manager.fix);
  if (!text.includes('po-sync')) return command ? fault(check, `${path} does not run it`) : off(check, 'not installed');
  if (!isProgram(path)) return fault(check, `${path} is not executable`, `chmod +x ${shellQuote(path)}`);
  if (!text.includes(HOOK_LINE)) return ok(check, 'set by hand');
  return command ? checkPaths(top, check, command) : fault(check, `${HOOK_KEY} is not set, so the hook does nothing`);
}

function checkWarmProcess(top: string): Checkup {
  const check = 'warm process';
  const reason = whyNotWarm();
  if (reason) return { check, status: 'off', detail: reason };
  const pid = warmProcessOf(top);
  return ok(check, pid ? `running as process ${pid}` : 'not running; one serves each git command that meets a catalog');
}

function checkCatalogs(cwd: string): Checkup[] {
  const checkups = attempt(() => {
    const project = new Project({ cwd });
    return catalogSetsOf(project, project.catalogsToUpdate()).map((set): Checkup => {
      const [check, detail] = ['catalogs', describeSet(project, set)];
      if (set.templates.length > 0) return ok(check, detail);
      const { text, command } = templateRemedy(project, set);
      return command ? off(check, detail, command) : { check, status: 'off', detail: `${detail}; ${text}` };
    });
  });
  return checkups instanceof PoSyncError
    ? [{ check: 'settings', status: 'fault', detail: checkups.message }]
    : checkups;
}

/** Whether git will really use the drivers and the hook in this work tree, and what was found of its catalogs. */
export function examine(cwd: string): Checkup[] {
  const top = requireWorkTree(cwd);
  return [
    ...checkMerge(top),
    ...checkCompiled(top),
    ...checkDiff(top),
    checkHook(top),
    checkWarmProcess(top),
    ...checkCatalogs(cwd),
  ];
}
