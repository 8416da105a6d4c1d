import { unique } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { callsIn, callsOf, isReadFully, type ToolCall, valuesOf } from '../commands/calls';
import { type CommandGroup, jobsOf, startsInOwnFolder, textOf } from '../commands/jobs';
import { evidenceOf } from './evidence';
import type { Recipe, SetFacts, Tree } from './recipe';
import { basename, dirname, escapeGlob, globsFor, isBelow, join, stepOf, wayFrom } from './recipe';

const EXTRACTS =
  /xgettext|pybabel(?: -\w+)* extract|extract_messages|make-?pot|babel\.messages\.extract|gettext-extract|extract-template|ttag extract|intltool-update|pygettext|-b gettext|--keep-pot|gettext\.extract|\bxtr\b|xgotext/i;
const MERGES = /msgmerge|pybabel(?: -\w+)* update|update_catalog|sphinx-intl update|ttag update|gettext\.merge/i;
/** Matches a script that also publishes, installs or changes git, and so is never taken as a recipe. */
const DOES_MORE =
  /\b(?:tx (?:push|pull)|crowdin|wlc|curl|wget|ssh|rsync|scp|docker|sudo|git (?:commit|push|pull|checkout|reset|clean|add|stash|clone)|(?:pip3?|npm|apt|apt-get) install)\b/;
const SCRIPT_NAME =
  /(?:pot|i18n|l10n|intl|transl|messages|babel|extract|gettext|locale|(?<![a-z])po(?![a-z]))[^/.]*(?:\.(?:sh|bash|py|[cm]?js|pl))?$/i;
const TAKES_SUBCOMMAND = /add_subparsers|argv\[1\]|choices=|case "?\$\{?1|^\s*"?\$[1@]|@\w+\.(?:command|group)/m;
const INTERPRETERS: Readonly<Record<string, string>> = {
  py: 'python3',
  js: 'node',
  mjs: 'node',
  cjs: 'node',
  pl: 'perl',
  bash: 'bash',
};
const MAX_DEPTH = 3;

interface Script {
  readonly origin: string;
  readonly folder: string;
  readonly words: readonly string[];
  /** All that it runs, as far as that can be read. */
  readonly text: string;
  /** It is called with a subcommand, so what the rest of its text does is not counted. */
  readonly isNarrowed?: boolean;
  /** Its commands, if it is shell text. */
  readonly job?: CommandGroup | undefined;
}

/** A line together with the project's scripts that it calls. */
function withCalled(tree: Tree, folder: string, line: string): string {
  const called = (line.match(/[\w./-]+\.(?:sh|py|[cm]?js|pl)\b/g) ?? []).map((path) => join(folder, path));
  const isTool = (path: string): boolean =>
    !foreignPartOf(dirname(path)) && (SCRIPT_NAME.test(path) || /\.sh$/.test(path));
  return [line, ...called.filter(isTool).map((path) => tree.read(path) ?? '')].join('\n');
}

/** The make targets and package scripts of the folders at and above a set. */
function namedScripts(tree: Tree, set: SetFacts): Script[] {
  const isNamed = ({ kind, folder, call }: CommandGroup): boolean =>
    !!call && /^(?:target|package script)$/.test(kind) && isBelow(folder, set.root);
  return jobsOf(tree)
    .filter(isNamed)
    .map((job) => ({ ...job, words: job.call ?? [], text: withCalled(tree, job.folder, textOf(job)), job }));
}

/** The subcommand for extraction, such as `extract`, with which the project's workflows or docs call a script. */
function subcommandOf(tree: Tree, path: string): string | undefined {
  const callers = tree.files.filter((each) =>
    /^\.github\/workflows\/|^(?:Makefile|tox\.ini|\.gitlab-ci\.yml)$|(?:README|CONTRIBUTING)[^/]*$/i.test(each),
  );
  const calls = callers.flatMap((each) => (tree.read(each) ?? '').split(`${basename(path)} `).slice(1));
  return calls.map((rest) => /^(?:extract|pot)[\w-]*/.exec(rest)?.[0]).find(Boolean);
}

function scriptFiles(tree: Tree, home: string): Script[] {
  const isCandidate = (path: string): boolean =>
    isBelow(home, path) &&
    SCRIPT_NAME.test(basename(path)) &&
    wayFrom(home, path).split('/').length <= MAX_DEPTH &&
    !foreignPartOf(dirname(path));
  return tree.files.filter(isCandidate).flatMap((origin): Script | [] => {
    const text = tree.read(origin) ?? '';
    const ending = /\.(\w+)$/.exec(origin)?.[1] ?? '';
    const shebang = /^#!.*?\b(python|perl|node|bash|sh)[\d.]*\b/.exec(text)?.[1]?.replace('python', 'python3');
    const commands = jobsOf(tree).find((each) => each.origin === origin);
    const isProgram = commands || shebang || ending === 'sh' || /__main__|savePotFile/.test(text);
    const job = TAKES_SUBCOMMAND.test(text) ? subcommandOf(tree, origin) : '';
    if (!isProgram || job === undefined) return [];
    const folder = startsInOwnFolder(text) ? dirname(origin) : home;
    const words = [shebang ?? INTERPRETERS[ending] ?? 'sh', wayFrom(folder, origin), ...(job ? [job] : [])];
    return { origin, folder, words, text, isNarrowed: !!job, job: commands };
  });
}

/** The template from which the project's own commands update a set's catalogs, if they all name the same. */
function mergedTemplateOf(tree: Tree, { root }: SetFacts): string | undefined {
  const names = [...callsOf(tree, 'msgmerge'), ...callsOf(tree, 'pybabel update')]
    .filter(({ command, job }) => isBelow(command.folder ?? job.folder, root))
    .flatMap((call) => valuesOf(call, '', 'input-file').filter((path) => path.endsWith('.pot')));
  return unique(names.map((path) => basename(path))).length === 1 ? names[0] : undefined;
}

/**
 * The template that a script writes for this set: its path, null if it is the one that the set already has, or
 * undefined if the script writes none.
 */
function templateIn(tree: Tree, { text, folder }: Script, set: SetFacts, isAlone: boolean): string | null | undefined {
  const named = text.match(/[\w./-]*[\w-]\.pot?\b/g) ?? [];
  const merged = set.template ?? (isAlone ? mergedTemplateOf(tree, set) : undefined);
  const own = basename(merged ?? `${set.domain}.pot`);
  const isTidiedAway = (name: string): boolean => {
    const lines = text.split('\n').filter((line) => line.includes(name) && !line.includes(`${name}.`));
    const isMovedAway = (line: string): boolean =>
      /\bmv\b/.test(line) && /\.po["']?\s*$/.test(line) && !line.trimEnd().endsWith(name);
    return /\brm\b/i.test(lines.at(-1) ?? '') || lines.some(isMovedAway);
  };
  if (isTidiedAway(own)) return undefined;
  const fitting = named.filter((path) => [own, `${set.domain}.po`].includes(basename(path)));
  if (set.template)
    return fitting.length > 0 || (isAlone && !named.some((path) => /\w\.pot$/.test(path))) ? null : undefined;
  const written = (fitting.length > 0 ? fitting : isAlone && !merged ? named : []).filter(
    (path) => /\.pot$|\/en\//.test(path) && !path.startsWith('/') && !isTidiedAway(basename(path)),
  );
  return written
    .map((path) => join(folder, path))
    .findLast((path) => tree.has(dirname(path)) && !path.startsWith('..'));
}

const isUnreadExtraction = (call: ToolCall): boolean =>
  /^(?:xgettext|pybabel extract)$/.test(call.tool) && !isReadFully(call);

/** The project's own scripts that plainly write a set's template. */
export function ownScriptRecipes(tree: Tree, set: SetFacts, all: readonly SetFacts[]): Recipe[] {
  const scripts = [
    ...namedScripts(tree, set),
    ...[...new Set([set.homeFolder, '.'])].flatMap((home) => scriptFiles(tree, home)),
  ].filter(({ text }) => EXTRACTS.test(text) && !DOES_MORE.test(text.replace(/^\s*(?:#|echo |printf ).*/gm, '')));
  const sources = evidenceOf(tree, set).sources();
  const top = sources.every((path) => isBelow(set.homeFolder, path)) ? set.homeFolder : '.';
  const recipes = scripts
    .flatMap((script): Recipe | [] => {
      const { origin, folder, words, text, isNarrowed, job } = script;
      const isAlone = all.filter(({ root }) => isBelow(folder, root) || isBelow(root, folder)).length === 1;
      const template = templateIn(tree, script, set, isAlone);
      const isAnothers = all.some(
        (other) =>
          template && other.root !== set.root && (other.template === template || other.root === dirname(template)),
      );
      if (template === undefined || isAnothers) return [];
      const calls = job ? callsIn(job) : [];
      const programs = calls.flatMap(({ command }) => /^[\w-]+$/.exec(command.words[0]?.text ?? '') ?? []);
      const merges = !isNarrowed && MERGES.test(text);
      return {
        sets: [set],
        folder,
        step: stepOf(words[0] ?? 'sh', ...words.slice(1)),
        origin,
        needs: words[0] ?? 'sh',
        runsProjectCode: true,
        script: { merges, text, programs },
        template: template ?? undefined,
        ...(calls.some(isUnreadExtraction) && { standing: 'unread script' }),
        sources: [
          ...globsFor(sources).map((glob) => join(wayFrom(folder, top), glob)),
          // A script often has no ending, so no glob finds it.
          ...sources.filter((path) => !/\.\w+$/.test(path)).map((path) => escapeGlob(wayFrom(folder, path))),
        ],
        generated: template?.endsWith('.pot') ? [template] : [],
      };
    })
    .sort(
      (a, b) =>
        Number(a.script?.merges) - Number(b.script?.merges) ||
        (a.script?.text.length ?? 0) - (b.script?.text.length ?? 0),
    );
  // Only the smallest script decides whether these count as unread. A larger one may just build or clean as well.
  return recipes[0]?.standing ? recipes : recipes.map((recipe) => ({ ...recipe, standing: undefined }));
}
