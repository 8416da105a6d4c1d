// Works out how a catalog is laid out, so that new text looks like the old. For wrapping, it takes a sample of the
// file's long strings, wraps them as each known tool would, and picks the way that gives the most of them back
// unchanged.
import { once } from '../../common/collections';
import type { Dialect } from '../dialect';
import type { Entry } from '../entry';
import { noteLinesOf } from '../entry';
import { hasLineNumber, type ReferenceDetail } from '../references';
import { withLfEnds } from '../syntax/source-text';
import { BABEL_WRAPPING, GNU_WRAPPING, layOutString, NO_WRAPPING, type StringField, type Wrapping } from './wrap';

/** The habits that new text follows. Each is worked out from the file on first use. */
export interface Style {
  wrapping(): Wrapping;
  /** The bytes that a `#:` line may hold; 0 puts each reference on its own line. */
  referenceWidth(): number;
  referenceDetail(): ReferenceDetail;
  obsoleteLast(): boolean;
  /** What stands between two entries. */
  separator(): string;
}

const SAMPLE_SIZE = 80;
const MAX_EXAMINED = 1000;
/** A style that explains this share of the samples is taken without trying the others. */
const CLEAR_MAJORITY = 0.97;
const TELLING_LENGTH = 60;
const LONGEST_SAMPLE = 5000;
/** With fewer messages than this, a catalog may lack references by chance, so that is not taken for a habit. */
const ENTRIES_THAT_SHOW_A_HABIT = 20;

interface Sample {
  readonly field: StringField;
  readonly lines: string;
  readonly charset: string;
}

/** Up to `size` items, spread over the whole list. */
function spread<T>(items: readonly T[], size: number): T[] {
  const step = Math.ceil(items.length / size);
  return items.filter((_, index) => index % step === 0);
}

function stringSamples(entries: readonly Entry[]): Sample[] {
  const telling = (lines: string): boolean =>
    lines.length < LONGEST_SAMPLE && (lines.length > TELLING_LENGTH || /\\n[^"]|\n"/.test(lines));
  const long = spread(entries, MAX_EXAMINED).filter(
    ({ source, obsolete, id }) => source && !obsolete && id !== '' && (telling(source.id) || telling(source.form(0))),
  );
  return spread(long, SAMPLE_SIZE / 2).flatMap(({ source, id, plural, translations, flags }) => {
    if (!source) return [];
    const sample = (keyword: string, value: string, lines: string): Sample => ({
      field: { prefix: '', keyword, value, flags },
      lines: withLfEnds(lines),
      charset: source.text.charset,
    });
    const translation = sample(plural === undefined ? 'msgstr' : 'msgstr[0]', translations[0] ?? '', source.form(0));
    return [sample('msgid', id, source.id), translation].filter(({ lines }) => telling(lines));
  });
}

function detectWrapping(entries: readonly Entry[], byTool: Wrapping): Wrapping {
  const samples = stringSamples(entries);

  const wrappedLines = samples.flatMap(({ lines }) => lines.match(/^".*(?<!\\n)"(?=\n")/gm) ?? []);
  const widest = Math.max(20, ...wrappedLines.map((line) => line.length));
  const candidates: Wrapping[] = [
    byTool,
    GNU_WRAPPING,
    BABEL_WRAPPING,
    NO_WRAPPING,
    { ...NO_WRAPPING, method: 'single' },
  ];
  if (wrappedLines.length > 0) {
    for (const width of [widest, widest + 1, widest + 2])
      candidates.push({ method: 'gnu', width }, { method: 'babel', width });
  }
  let best = byTool;
  let bestScore = -1;
  for (const candidate of new Set(candidates)) {
    const score = samples.filter(
      ({ field, lines, charset }) => layOutString(field, candidate, charset) === lines,
    ).length;
    if (score > bestScore) [best, bestScore] = [candidate, score];
    if (score >= samples.length * CLEAR_MAJORITY) break;
  }
  return best;
}

function detectReferenceWidth(entries: readonly Entry[], wrapping: () => Wrapping, dialect: () => Dialect): number {
  const several = spread(entries, MAX_EXAMINED).filter(({ source }) =>
    /^#: \S+(?: |\r?\n#:)/m.test(source?.head ?? ''),
  );
  let packed = 0;
  let single = 0;
  let widest = 0;
  for (const entry of spread(several, SAMPLE_SIZE)) {
    const lines = noteLinesOf(entry)
      .filter(({ kind }) => kind === 'references')
      .map(({ text }) => text);
    const shared = lines.filter((line) => /:\d+ \S/.test(line) || (line.includes(' ') && !/:\d+$/.test(line)));
    for (const line of shared) widest = Math.max(widest, line.length + 3);
    if (shared.length > 0) packed++;
    else if (lines.length > 1 && `#: ${lines[0]} ${lines[1]}`.length <= BABEL_WRAPPING.width) single++;
  }
  if (single > packed) return 0;
  const { width, method } = wrapping();
  // The tools that do not wrap strings, Lingui and Mix, give each reference its own line.
  if (packed === 0 && !Number.isFinite(several.length > 0 ? width : dialect().wrapping.width)) return 0;
  return method === 'gnu' && Number.isFinite(width) && widest <= width ? width : Math.max(widest, GNU_WRAPPING.width);
}

function detectReferenceDetail(entries: readonly Entry[]): ReferenceDetail {
  const isMessage = (entry: Entry): boolean => !entry.obsolete && !entry.isHeader;
  if (entries.some((entry) => isMessage(entry) && entry.references.some(hasLineNumber))) return 'full';
  const messages = entries.filter(isMessage);
  if (messages.some(({ references }) => references.length > 0)) return 'file';
  return messages.length < ENTRIES_THAT_SHOW_A_HABIT ? 'full' : 'none';
}

function detectObsoleteLast(entries: readonly Entry[]): boolean {
  const first = entries.findIndex((entry) => entry.obsolete);
  const rest = first < 0 ? [] : entries.slice(first);
  const blocks = rest.filter((entry, index) => entry.obsolete && rest[index + 1]?.obsolete === false).length;
  // A few entries appended by hand below the obsolete block do not make a habit.
  return blocks === 0 || (blocks === 1 && rest.filter((entry) => entry.obsolete).length > rest.length / 2);
}

function detectSeparator(entries: readonly Entry[]): string {
  const gaps = entries.slice(2, SAMPLE_SIZE).map(({ source }) => source?.gap);
  return gaps.length > 0 && gaps.every((gap) => gap === '') ? '' : '\n';
}

export function detectStyle(entries: readonly Entry[], dialect: () => Dialect): Style {
  const wrapping = once(() => detectWrapping(entries, dialect().wrapping));
  return {
    wrapping,
    referenceWidth: once(() => detectReferenceWidth(entries, wrapping, dialect)),
    referenceDetail: once(() => detectReferenceDetail(entries)),
    obsoleteLast: once(() => !dialect().obsoleteInPlace && detectObsoleteLast(entries)),
    separator: once(() => detectSeparator(entries)),
  };
}

/** The width that a user asks for: 0 means no wrapping, and GNU's minimum is 20. */
export function pageWidth(width: number): number {
  return width <= 0 ? Number.POSITIVE_INFINITY : Math.max(20, width);
}

export function withWidth(style: Style, width: number | undefined): Style {
  if (width === undefined) return style;
  const columns = pageWidth(width);
  return {
    ...style,
    wrapping: once(() => ({ method: style.wrapping().method === 'babel' ? 'babel' : 'gnu', width: columns })),
    referenceWidth: once(() => (style.referenceWidth() > 0 && width > 0 ? columns : style.referenceWidth())),
  };
}
