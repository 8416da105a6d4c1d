import { NONE } from '../../common/collections';
import type { Entry } from '../entry';
import { formatsOf, GNU_FORMATS, rangeOf } from '../flags';
import type { RareForms } from '../plurals/plural-forms';
import { boost, objectPascal } from './boost-and-pascal';
import { csharp, gnuPythonBrace, java } from './braces';
import { cpp, pythonBrace, rust } from './fields';
import type { Format, Span } from './format';
import { gccInternal, gfcInternal, gnuLua, go, lua, perl, tcl } from './more-printf';
import { kde, perlBrace, qt, qtPlural, sh, ycp } from './named';
import {
  c,
  genericPrintf,
  gnuC,
  gnuObjc,
  gnuPhp,
  gnuPython,
  javaPrintf,
  javascript,
  objc,
  php,
  python,
  ruby,
} from './printf';

/** Formats by the name in their flag. */
export type Formats = ReadonlyMap<string, Format>;

/** The formats as gettext 0.21 reads them, and those that later releases added. `msgmerge` needs these to match GNU. */
export const AS_GNU: Formats = new Map([
  ['c', gnuC],
  ['objc', gnuObjc],
  ['python', gnuPython],
  ['python-brace', gnuPythonBrace],
  ['javascript', javascript],
  ['php', gnuPhp],
  ['java', java],
  ['java-printf', javaPrintf],
  ['csharp', csharp],
  ['ruby', ruby],
  ['qt', qt],
  ['qt-plural', qtPlural],
  ['sh', sh],
  ['kde', kde],
  ['kde-kuit', kde],
  ['tcl', tcl],
  ['lua', gnuLua],
  ['perl', perl],
  ['perl-brace', perlBrace],
  ['gcc-internal', gccInternal],
  ['c++', cpp],
  ['go', go],
  ['rust', rust],
]);

/** The formats as today's runtimes read them, which decides whether a translation works. */
const AS_RUNTIME: Formats = new Map([
  ...AS_GNU,
  ['c', c],
  ['objc', objc],
  ['python', python],
  ['python-brace', pythonBrace],
  ['php', php],
  ['lua', lua],
  ['boost', boost],
  ['object-pascal', objectPascal],
]);

export const hasReader = (name: string): boolean => AS_RUNTIME.has(name);

/** The formats as they are read for wrapping, where no line may break inside a directive. */
const WRAPPED: Formats = new Map([
  ...AS_GNU,
  ...['awk', 'elisp', 'librep', 'perl', 'tcl'].map((name) => [name, genericPrintf] as const),
  ['boost', boost],
  ['object-pascal', objectPascal],
  ['gfc-internal', gfcInternal],
  ['smalltalk', ycp],
  ['ycp', ycp],
]);

/** The parts of a string in which GNU gettext breaks no line. */
export function protectedSpans(text: string, flags: readonly string[], isTranslation: boolean): readonly Span[] {
  const name = formatsOf(flags)[0];
  if (name === undefined || !GNU_FORMATS.includes(name)) return NONE;
  const spans = WRAPPED.get(name)?.parse(text, isTranslation).spans ?? NONE;
  if (name !== 'python-brace') return spans;
  // GNU measures these directives from the start of the string, in bytes, and so protects that start.
  const lengths = spans.filter(([start]) => text[start + 1] !== '{').map(([start, end]) => end - start);
  if (lengths.length === 0) return NONE;
  const shortest = lengths.reduce((a, b) => Math.min(a, b));
  return [[0, Buffer.from(text.slice(0, shortest)).toString('utf8', 0, shortest).length]];
}

/** A translated form whose placeholders do not fit the source. */
export interface Misfit {
  readonly form: number;
  readonly reason: string;
  /** It may work, depending on the values that the program passes. */
  readonly isDoubt?: boolean;
}

const PRINTF_LIKE = ['c', 'objc', 'python', 'php', 'javascript'];
const PLAIN_DIRECTIVE = /%[-\d.]{0,9}(?:ll?|[zj])?[sdiuxcf]/y;

/** Whether two texts have the same simple directives in the same order, as nearly all do. That spares parsing them. */
function samePlainDirectives(source: string, translation: string): boolean {
  let other = translation.indexOf('%');
  for (let at = source.indexOf('%'); at >= 0; at = source.indexOf('%', at + 1)) {
    PLAIN_DIRECTIVE.lastIndex = at;
    if (
      other < 0 ||
      !PLAIN_DIRECTIVE.test(source) ||
      !translation.startsWith(source.slice(at, PLAIN_DIRECTIVE.lastIndex), other)
    )
      return false;
    other = translation.indexOf('%', other + 1);
  }
  return other < 0;
}

/** The translated forms whose placeholders do not fit the source. An invalid source is not judged. */
export function misfitsOf(entry: Entry, name: string, isRare: RareForms, formats = AS_RUNTIME): readonly Misfit[] {
  const sourceText = entry.plural ?? entry.id;
  if (PRINTF_LIKE.includes(name) && entry.translations.every((text) => samePlainDirectives(sourceText, text)))
    return NONE;
  const format = formats.get(name);
  const source = format?.parse(sourceText, false);
  if (!format || !source || source.fault) return [];
  const misfits: Misfit[] = [];
  const { translations } = entry;
  for (let form = 0; form < translations.length; form++) {
    const text = translations[form] as string;
    const strict = translations.length === 1 || !isRare(form, rangeOf(entry.flags));
    const translation = format.parse(text, true);
    const reason = translation.fault ?? format.compare(source, translation, strict);
    const doubt = reason ? undefined : format.doubt?.(source, translation);
    if (reason) misfits.push({ form, reason });
    if (doubt) misfits.push({ form, reason: doubt, isDoubt: true });
  }
  return misfits;
}

const ANY_PLACEHOLDER =
  /%\{\w+\}|%(?:\(\w+\)|\d+\$)?[-+#0]*\d{0,9}(?:\.\d+)?[hlzjt]{0,2}[a-zA-Z@]|%L?\d|\{\s*[\w.]*|\$\{?\w+|<\/?\d+\/?>/g;

/** The placeholders of a text in any common syntax, for catalogs that have no format flags too. */
export function placeholdersIn(text: string): string[] {
  return text.replaceAll('%%', '').match(ANY_PLACEHOLDER) ?? [];
}

/** A string that is equal for sources with the same placeholders. Their order counts only where they have no name. */
export function placeholderSignature({ id, plural }: Entry): string {
  const found = placeholdersIn(`${id}\n${plural ?? ''}`);
  const inTurn = found.filter((placeholder) => /^%[^({$]*[a-zA-Z@]$/.test(placeholder));
  const named = new Set(found.filter((placeholder) => !/^%[^({$]*[a-zA-Z@]$/.test(placeholder)));
  return [...inTurn, ...[...named].sort()].join(' ');
}
