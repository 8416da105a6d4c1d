import type { GitCommand } from './caller';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The commands whose diffs are made for people. */
const READING = new Set(words('diff log show whatchanged reflog stash commit status'));

/**
 * Options that choose what to look at or how it looks. Those that programs pass, such as --no-ext-diff, --binary,
 * --quiet, --exit-code, --raw, --full-index, --no-prefix and -z, are not among them.
 */
const FOR_READING = new Set(
  words(`
  abbrev abbrev-commit after all all-match ancestry-path anchored author author-date-order basic-regexp before boundary
  branches break-rewrites cached cc check cherry cherry-mark cherry-pick children color color-moved color-moved-ws
  color-words combined-all-paths committer compact-summary date date-order dd decorate decorate-refs
  decorate-refs-exclude default-prefix diff-algorithm diff-filter diff-merges dirstat encoding exclude expand-tabs
  ext-diff extended-regexp find-copies find-copies-harder find-object find-renames first-parent fixed-strings follow
  format full-diff full-history function-context glob graph grep grep-reflog histogram ignore-all-space
  ignore-blank-lines ignore-cr-at-eol ignore-matching-lines ignore-space-at-eol ignore-space-change ignore-submodules
  include-untracked indent-heuristic inter-hunk-context invert-grep irreversible-delete ita-invisible-in-index
  ita-visible-in-index left-only left-right mailmap max-count max-parents merge merge-base merges min-parents minimal
  name-only name-status no-abbrev no-abbrev-commit no-color no-color-moved no-decorate no-diff-merges no-expand-tabs
  no-indent-heuristic no-index no-mailmap no-merges no-notes no-relative no-renames no-show-signature no-use-mailmap
  no-walk not notes numstat oneline only-untracked output parents patch patch-with-stat patience perl-regexp
  pickaxe-all pickaxe-regex pretty reflog regexp-ignore-case relative relative-date remerge-diff remotes reverse
  right-only root rotate-to shortstat show-linear-break show-notes show-pulls show-signature simplify-by-decoration
  simplify-merges since since-as-filter skip skip-to source staged stat stat-count stat-graph-width stat-name-width
  stat-width submodule summary tags text textconv topo-order unified until use-mailmap walk-reflogs word-diff
  word-diff-regex ws-error-highlight`),
);
const LONG_WITH_NEXT_WORD =
  /^(?:after|anchored|author|before|committer|date|diff-\w+|grep|max-count|output|since|skip|until)$/;
/** Matches a word of joined short options, such as `-pU5`: any that take no value, and then perhaps one that does. */
const SHORT = /^-(?:\d+|[abcDEFgimpPrRtuwW]*(?:([BCMUlnSGIO])(.*))?)$/s;
const SHORT_WITH_NEXT_WORD = /^[lnSGIO]$/;

/** What a command line that is known to be for reading says about its diff. */
export interface DiffRequest {
  readonly context?: number;
  /** The file that `--output` names. */
  readonly output?: string;
  readonly isStaged?: boolean;
  /** The value of `--pretty` or `--format`. */
  readonly format?: string;
}

/**
 * Parses a git command that shows a diff to a person. Returns undefined if the command or any of its options is not
 * known to be for that, so that an unknown option gets the file.
 */
export function asReading({ name, args }: GitCommand): DiffRequest | undefined {
  if (!READING.has(name)) return undefined;
  // Accept these with any options. Their diff only accompanies a commit message or a list of files.
  if (name === 'commit' || name === 'status') return {};
  const values = new Map<string, string | undefined>();
  let namesBlob = false;
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const word = args[at] as string;
    const [, long, value] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (long) {
      if (!FOR_READING.has(long)) return undefined;
      values.set(
        long === 'pretty' ? 'format' : long,
        value ?? (LONG_WITH_NEXT_WORD.test(long) ? args[++at] : undefined),
      );
    } else if (word.startsWith('-')) {
      const [isKnown, letter = '', joined] = SHORT.exec(word) ?? [];
      if (!isKnown) return undefined;
      if (letter === 'U') values.set('unified', joined || undefined);
      if (!joined && SHORT_WITH_NEXT_WORD.test(letter)) at++;
    } else namesBlob ||= word.includes(':') || /^[\da-f]{40,}$/.test(word);
  }
  // `git show --textconv REV:path` prints a whole file and no diff, so it gets the file.
  if (name === 'show' && namesBlob && values.has('textconv')) return undefined;
  const context = values.get('unified');
  return {
    context: context === undefined ? undefined : Number(context),
    output: values.get('output'),
    format: values.get('format'),
    isStaged: values.has('cached') || values.has('staged'),
  };
}
