import { chmodSync, existsSync, lstatSync, renameSync, rmSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { PoSyncError } from '../../common/errors';
import { shellQuote } from '../../common/shell';
import { gitPath } from '../../git/repository';
import { readIfExists } from '../../system/files';
import { isSingleExecutable } from '../../system/package';
import { portablePath } from '../../system/paths';
import { writeAtomically, writeCreatingFolders } from '../../system/writing';
import { HOOK_KEY } from './commands';

/** The line that runs the check from a hook. It names no path of this machine, so the hook can be committed. */
export const HOOK_LINE = `sh -c "$(git config ${HOOK_KEY})" || exit 1`;

const MANAGED_CHECK = `${isSingleExecutable ? '' : 'npx --no -- '}po-sync check --staged`;
const BLOCK = `# Added by \`po-sync install\`: checks the staged gettext catalogs.\n${HOOK_LINE}\n`;
const SET_ASIDE = '.before-po-sync';
const OWN_HOOK = `#!/bin/sh\n${BLOCK}`;
const CHAINING_HOOK = `${OWN_HOOK}if test -x "$0${SET_ASIDE}"; then exec "$0${SET_ASIDE}" "$@"; fi\n`;
const SHELL_SCRIPT = /^#!\s*\S*\/(?:env\s+)?(?:ba|da|k|z)?sh\b[^\r\n]*\n/;
const LEFTHOOK_FILES = ['lefthook', '.lefthook', '.config/lefthook'].flatMap((name) =>
  ['yml', 'yaml', 'toml', 'json'].map((type) => `${name}.${type}`),
);

export interface HookManager {
  readonly name: string;
  /** The file in which the user names their hooks, and what to put there. */
  readonly file: string;
  readonly lines: readonly string[];
  /** A command that adds those lines, or else prints them. */
  readonly fix: string;
}

export function hookPath(top: string): string {
  return join(gitPath(top, 'hooks'), 'pre-commit');
}

/** The tool that owns the hooks here and would overwrite ours. */
export function hookManager(top: string): HookManager | undefined {
  if (/[\\/]\.husky[\\/]/.test(hookPath(top)) || existsSync(join(top, '.husky'))) {
    const [file, line] = ['.husky/pre-commit', MANAGED_CHECK];
    const fix = `printf '\\n%s\\n' '${line}' >> ${shellQuote(portablePath(process.cwd(), join(top, file)))}`;
    return { name: 'husky', file, lines: [line], fix };
  }
  const file = LEFTHOOK_FILES.find((name) => existsSync(join(top, name)));
  const lines = [
    'pre-commit:',
    '  commands:',
    '    po-sync:',
    '      glob: "*.{po,pot}"',
    `      run: ${MANAGED_CHECK}`,
  ];
  return file
    ? { name: 'lefthook', file, lines, fix: `po-sync install # prints the lines to add to ${file}` }
    : undefined;
}

export function readHook(path: string): string | undefined {
  return readIfExists(path)?.toString('latin1');
}

/** The ways in which scripts learn their own name, or run other code that could. */
const MAY_KNOW_ITS_NAME =
  /\0|\$\{?0|BASH_SOURCE|argv|__file|__main__|PROGRAM_NAME|PHP_SELF|import\.meta|(?:^|[;&|])\s*(?:source|\.) /im;
const LOADED_MODULE = /^\s*(?:import|from|use|require(?:_relative)?) +['"]?([\w./]+)|\brequire\(['"]([^'"]+)/gm;
const STANDARD_MODULE =
  /^(?:node:.*|fs|path|child_process|os(?:\.path)?|sys|re|subprocess|pathlib|json|strict|warnings)$/;
/** A shell script that reads its own text or hands that to another language, either of which would stumble over our lines. */
const READS_ITSELF =
  /\b(?:exec|tail|head|sed|awk|perl|python3?|node|ruby)\b.*(?<!(?:dir|base)name (?:-- )?"?)\$\{?0\}?(?:["' ]|$)/m;

/**
 * Whether a hook is sure to do the same under another name. Some pick their job by their own name, and would do
 * nothing.
 */
function canBeRenamed(text: string): boolean {
  const modules = Array.from(text.matchAll(LOADED_MODULE), ([, first, second]) => first ?? second ?? '');
  return !MAY_KNOW_ITS_NAME.test(text) && modules.every((name) => STANDARD_MODULE.test(name));
}

/**
 * Returns a hook's `#!` line if our lines can be added to it: it must be an executable shell script, and not a link.
 */
function shebangOf(path: string, text: string): string | undefined {
  const stats = lstatSync(path);
  return stats.isFile() && isRun(stats) && !READS_ITSELF.test(text) ? SHELL_SCRIPT.exec(text)?.[0] : undefined;
}

const isRun = ({ mode }: Stats): boolean => process.platform === 'win32' || (mode & 0o100) !== 0;

/** Whether the check can be added without breaking the existing hook, or one that an earlier release has renamed. */
export function canAddHook(path: string): boolean {
  const text = readHook(path);
  if (text === CHAINING_HOOK) return canBeRenamed(readHook(path + SET_ASIDE) ?? '');
  return text === undefined || text.includes(HOOK_LINE) || shebangOf(path, text) !== undefined || canBeRenamed(text);
}

/**
 * Adds the check to the pre-commit hook. A hook that cannot take our lines is renamed, and called from a new one.
 * Returns what it did, or undefined if the check was there.
 */
export function addHook(path: string): string | undefined {
  const text = readHook(path);
  const old = lstatSync(path, { throwIfNoEntry: false });
  const runs = old && isRun(old);
  if (text?.includes(HOOK_LINE)) {
    if (runs) return undefined;
    chmodSync(path, 0o755);
    return 'made it executable';
  }
  const shebang = text && shebangOf(path, text);
  if (text && shebang) {
    // Put our lines first, as the script may end in `exec` or `exit`.
    writeAtomically(path, Buffer.from(shebang + BLOCK + text.slice(shebang.length), 'latin1'));
    return 'added the catalog check to it';
  }
  if (old) {
    if (existsSync(path + SET_ASIDE))
      throw new PoSyncError('io', `it is in the way; remove it, or use --no-hook`, { file: path + SET_ASIDE });
    renameSync(path, path + SET_ASIDE);
  }
  writeCreatingFolders(path, old ? CHAINING_HOOK : OWN_HOOK);
  chmodSync(path, 0o755);
  return old ? `created it; it goes on to run the earlier hook, now pre-commit${SET_ASIDE}` : 'created it';
}

/** Undoes `addHook`. Returns what it did, or undefined if the hook does not have our lines. */
export function removeHook(path: string): string | undefined {
  const text = readHook(path);
  if (!text?.includes(BLOCK)) return undefined;
  if (text === CHAINING_HOOK && lstatSync(path + SET_ASIDE, { throwIfNoEntry: false })) {
    renameSync(path + SET_ASIDE, path);
    return 'put the earlier hook back';
  }
  if (text === OWN_HOOK || text === CHAINING_HOOK) {
    rmSync(path);
    return 'removed it';
  }
  writeAtomically(path, Buffer.from(text.replace(BLOCK, ''), 'latin1'));
  return 'removed the catalog check from it';
}
