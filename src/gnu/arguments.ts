import { PoSyncError } from '../common/errors';

/** GNU's long options. After a name, `=` marks a required value and `?` an optional one; then comes the short form. */
const OPTIONS = (
  'add-location?n backup= color? compendium=C directory=D escape-E for-msgfmt- force-po- help-h indent-i lang= ' +
  'multi-domain-m no-escape-e no-fuzzy-matching-N no-location- no-wrap- output-file=o previous- properties-input-P ' +
  'properties-output-p quiet-q silent- sort-by-file-F sort-output-s strict- stringtable-input- stringtable-output- ' +
  'style= suffix= update-U verbose-v version-V width=w'
)
  .split(' ')
  .map((spec) => {
    const [, name = '', value, short] = /^(.+)([-=?])([a-zA-Z]?)$/.exec(spec) ?? [];
    return { name, value, short };
  });

export interface GnuOption {
  readonly name: string;
  readonly value: string | undefined;
}

export function usageError(reason: string): PoSyncError {
  return new PoSyncError('usage', `${reason}; see \`po-sync msgmerge --help\``);
}

function longOption(word: string, rest: string[]): GnuOption {
  const [, given = '', value] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  const fitting = OPTIONS.filter(({ name }) => name.startsWith(given));
  const option = fitting.length === 1 ? fitting[0] : fitting.find(({ name }) => name === given);
  if (!option)
    throw usageError(fitting.length > 0 ? `option '--${given}' is ambiguous` : `unrecognized option '--${given}'`);
  if (option.value === '-' && value !== undefined) throw usageError(`option '--${option.name}' takes no value`);
  if (option.value !== '=') return { name: option.name, value };
  if (value === undefined && rest.length === 0) throw usageError(`option '--${option.name}' requires a value`);
  return { name: option.name, value: value ?? rest.shift() };
}

function shortOptions(word: string, rest: string[]): GnuOption[] {
  const options: GnuOption[] = [];
  for (let at = 1; at < word.length; at++) {
    const option = OPTIONS.find(({ short }) => short === word[at]);
    if (!option) throw usageError(`invalid option '-${word[at]}'`);
    if (option.value === '=')
      return [...options, longOption(`--${option.name}${word.slice(at + 1).replace(/^(?=.)/s, '=')}`, rest)];
    options.push({ name: option.name, value: undefined });
  }
  return options;
}

/** Reads a command line as getopt_long does, abbreviations included, which neither yargs nor Node's parser does. */
export function splitArguments(args: readonly string[]): { options: GnuOption[]; files: string[] } {
  const rest = [...args];
  const options: GnuOption[] = [];
  const files: string[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') files.push(...rest.splice(0));
    else if (word.startsWith('--')) options.push(longOption(word, rest));
    else if (word.startsWith('-') && word !== '-') options.push(...shortOptions(word, rest));
    else files.push(word);
  }
  return { options, files };
}
