// The shell command that `install` stores in git's config. Git runs it for years, with later releases of po-sync, with
// earlier ones on an older branch, and after po-sync is gone. So what it calls in hooks/ must stay, and it holds its own
// fallback. Spread over lines, the one for merges reads:
//
//   po_sync() {
//     for d in './node_modules/po-sync' '/work/app/node_modules/po-sync'; do
//       if test -f "$d/hooks/launcher.sh"; then
//         test -f "$d/hooks/warm.sh" && . "$d/hooks/warm.sh" && try_warm_process "$d" merge-driver "$@"
//         PO_SYNC_NODE='/usr/bin/node' exec sh "$d/hooks/launcher.sh" merge-driver "$@"
//       fi
//     done
//     echo 'po-sync is missing; ...' >&2; git merge-file ...
//   }; po_sync %O %A %B %L %P %S %X %Y
import { shellQuote, shellWords } from '../common/shell';

/** What a stored command says. */
export interface StoredCommand {
  readonly job: 'merge-driver' | 'textconv' | 'pre-commit';
  /** The folders in which it looks for hooks/, in order. */
  readonly locations: readonly string[];
  /** The Node that ran `install`, or the single executable. */
  readonly node: string;
  readonly isSingleExecutable: boolean;
}

const missing = (consequence: string): string =>
  `echo 'po-sync is missing; ${consequence}. Install it and run: po-sync install' >&2`;

const FALLBACKS: Record<StoredCommand['job'], string> = {
  'merge-driver': `${missing('merging line by line with git merge-file')}; git merge-file --marker-size="$4" -L ours -L base -L theirs "$2" "$1" "$3" || exit 1`,
  textconv: `${missing('showing the file as it is')}; for f do :; done; cat <"$f"`,
  'pre-commit': missing('catalogs were not checked'),
};
const MERGE_ARGUMENTS = '%O %A %B %L %P %S %X %Y';

/** Gives the value for git's config. */
export function buildStoredCommand({ job, locations, node, isSingleExecutable }: StoredCommand): string {
  const program = shellQuote(node);
  const isDriver = job !== 'pre-commit';
  const script = `"$d/hooks/${isDriver ? 'launcher.sh' : job}"`;
  const args = isDriver ? ` ${job} "$@"` : '';
  const isThere = `test -f ${script}${isSingleExecutable ? ` && test -x ${program}` : ''}`;
  // Test for warm.sh first, since an older package, as on an older branch, lacks it.
  const askWarm = `test -f "$d/hooks/warm.sh" && . "$d/hooks/warm.sh" && try_warm_process ${isSingleExecutable ? program : '"$d"'}${args}; `;
  const run = `if ${isThere}; then ${isDriver ? askWarm : ''}PO_SYNC_NODE=${program} exec sh ${script}${args}; fi`;
  const command = `po_sync() { for d in ${locations.map(shellQuote).join(' ')}; do ${run}; done; ${FALLBACKS[job]}; }; po_sync`;
  // In a merge driver's command, git reads every % as the start of a placeholder.
  return job === 'merge-driver' ? `${command.replaceAll('%', '%%')} ${MERGE_ARGUMENTS}` : command;
}

/** Whether some release of po-sync wrote this value. */
export function isStoredCommand(value: string): boolean {
  return value.includes('po_sync()');
}

const QUOTED = String.raw`(?:'[^']*'|\\')+`;
const PARTS = new RegExp(
  `for d in (?<list>${QUOTED}(?: ${QUOTED})*); do if test -f "[^"]*"(?<test> && test -x ${QUOTED})?; then ` +
    String.raw`(?:[^'\\]|'[^']*'|\\')*?PO_SYNC_NODE=(?<node>${QUOTED}) exec sh "[^"]*"(?: (?<driver>merge-driver|textconv))?`,
);

/** Reads the value that any release wrote. Undefined for another value, or one that was edited beyond recognition. */
export function parseStoredCommand(value: string): StoredCommand | undefined {
  const { list, test, node, driver } = PARTS.exec(value)?.groups ?? {};
  if (list === undefined || node === undefined) return undefined;
  const job = (driver ?? 'pre-commit') as StoredCommand['job'];
  const wordsOf = (text: string): string[] => shellWords(job === 'merge-driver' ? text.replaceAll('%%', '%') : text);
  return { job, locations: wordsOf(list), node: wordsOf(node)[0] ?? '', isSingleExecutable: test !== undefined };
}
