// The options of xgettext that a project's build declares.
import { shellWords } from '../../common/shell';
import { makeVariable } from '../../dialects/gnu';
import { join, type SetFacts, type Tree } from './recipe';

/** The options that most projects give xgettext. */
export const USUAL = ['--add-comments', '-k_', '-kN_', '-kC_:1c,2', '-kNC_:1c,2'];
/** What Meson's preset `glib` adds to the usual options: GLib's functions, and those that take a format. */
const GLIB = [
  ...['g_dcgettext:2', 'g_dngettext:2,3', 'g_dpgettext2:2c,3'].map((keyword) => `-k${keyword}`),
  ...['N_:1', 'C_:2', 'NC_:2', 'g_dngettext:2'].map((place) => `--flag=${place}:pass-c-format`),
  ...'g_strdup_printf:1 g_string_printf:2 g_string_append_printf:2 g_error_new:3 g_set_error:4 g_markup_printf_escaped:1 g_log:3 g_print:1 g_printerr:1 g_printf:1 g_fprintf:2 g_sprintf:2 g_snprintf:3'
    .split(' ')
    .map((place) => `--flag=${place}:c-format`),
];

export interface Options {
  readonly origin: string;
  readonly words: readonly string[];
  /** Where further ITS rules lie. */
  readonly dataFolders?: readonly string[];
}

function makevarsOptions(tree: Tree, { root }: SetFacts): Options | undefined {
  const origin = join(root, 'Makevars');
  const given = makeVariable(tree.read(origin), 'XGETTEXT_OPTIONS');
  // Words with variables are left out, as only make knows their values.
  const words = shellWords(given ?? '').filter((word) => !/[$`]/.test(word));
  return given === undefined ? undefined : { origin, words: ['--add-comments=TRANSLATORS:', ...words] };
}

/** The strings of a Meson value: one, a list, or a variable that holds either. */
function mesonStrings(text: string, value: string | undefined): string[] {
  const VALUE = String.raw`\[(?:'[^']*'|[^\]'])*\]|'[^']*'|\w+`;
  const [start = ''] = new RegExp(`^\\s*(?:${VALUE})`).exec(value ?? '') ?? [];
  const parts = /^\s*\w+$/.test(start)
    ? (text.match(new RegExp(`(?<=^\\s*${start.trim()}\\s*\\+?=\\s*)(?:${VALUE})`, 'gm')) ?? [])
    : [start];
  // A string that is joined or formatted has a part that only Meson knows.
  return Array.from(parts.join().matchAll(/'([^']*)'(\s*[+.])?/g)).flatMap(([, word = '', goesOn]) =>
    goesOn ? [] : word,
  );
}

function mesonOptions(tree: Tree, { root }: SetFacts): Options | undefined {
  const origin = join(root, 'meson.build');
  const text = tree.read(origin)?.replace(/^\s*#.*/gm, '') ?? '';
  const call = /\.gettext\(.*/s.exec(text)?.[0];
  if (!call) return undefined;
  const argument = (name: string): string[] =>
    mesonStrings(text, new RegExp(`\\b${name}\\s*:(.*)`, 's').exec(call)?.[1]);
  const preset = argument('preset').includes('glib') ? [...USUAL, ...GLIB] : ['-k_'];
  const words = [...preset, ...argument('args').filter((word) => word.startsWith('-'))];
  return { origin, words, dataFolders: argument('data_dirs').map((folder) => join(root, folder)) };
}

export function declaredOptions(tree: Tree, set: SetFacts): Options[] {
  return [makevarsOptions(tree, set), mesonOptions(tree, set)].flatMap((options) => options ?? []);
}
