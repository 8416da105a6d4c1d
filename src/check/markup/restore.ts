// Puts the source's own markup back, for `check --fix`, where a translation has a damaged copy of it or another name in
// its place. It takes one step at a time, and gives up unless the text then agrees with its source in all markup.
import { escapeRegExp } from '../../common/patterns';
import { hasSamePlaceholders } from '../unflagged';
import { ALIKE, comparePieces, corrected, lacking, sharedPart, siteOf, worstDifference } from './compare';
import type { KnownSources } from './known-sources';
import { type MarkupLanguage, type Piece, type Reading, replacing } from './language';
import { MOST_REPAIRS, singleRepairs } from './repair';

export interface RestoreContext {
  /** Whether to restore what only the strict rule reports. */
  readonly reportsDoubts: boolean;
  readonly sources: KnownSources;
}

const CODE_OR_ROLE = /^(?::[\w:.-]+:)?`+([^`<]+|[^`]*[^`>]|[^` ]+)`+$/;
/** Another role, whole or damaged, just before a piece. It may be the piece's own, and would be left as text. */
const ROLE_BEFORE = /:$|:\s?[\p{L}\p{M}.]+\s?:[^`]*$/u;
/** A quotation mark or backtick that would be left over after a piece. An apostrophe before an ending is none. */
const MARK_AFTER = /^['"´’`](?!\p{L})/u;
const QUOTED = [
  "''#''",
  "['‘´]#`+",
  "`+#['’´](?![A-Za-z])",
  `"#"`,
  `'#'`,
  '´#´',
  '“#”',
  '„#“',
  '‘#’',
  '« ?# ?»',
  '「#」',
];

/**
 * The translation with a piece of code or a role put back, where its text stands once: with backticks missing, or
 * in quotation marks. Plain text is never marked up, as it may be a word of the translator's language.
 */
function withDamagedCopyRestored(text: string, lost: Piece): string | undefined {
  const content = CODE_OR_ROLE.exec(lost.spelling)?.[1];
  if (!content) return undefined;
  const name = `(?<![A-Za-z\\d_])${escapeRegExp(content)}(?![A-Za-z\\d_])`;
  if (text.match(new RegExp(name, 'g'))?.length !== 1) return undefined;
  const role = /^:([\w:.-]+):/.exec(lost.spelling)?.[1];
  // Machine translation often moves the role's first colon to the word before it.
  const lead = role ? `(?:(?:: ?|(?<![\\w:]))${escapeRegExp(role)} ?:? ?|:)?` : '';
  const forms = [
    ...(role ? [] : QUOTED.map((form) => form.replace('#', () => name))),
    `${lead}\`+ ?${name} ?\`+`,
    `${lead}\`+${name}`,
    `${lead}${name}\`+`,
  ];
  const found = new RegExp(forms.join('|')).exec(text);
  if (!found) return undefined;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  if (ROLE_BEFORE.test(before.slice(-40)) || /['"´]$/.test(before.replace(/\p{L}'$/u, '')) || MARK_AFTER.test(after))
    return undefined;
  const gap = found[0].startsWith(': ') && /\S$/.test(before) ? ' ' : '';
  return replacing(text, { at: found.index, spelling: found[0] }, gap + lost.spelling);
}

const hasTitle = ({ copied, spelling }: Piece): boolean => !!copied && spelling.includes(`<${copied.spelling}>`);

/** A key without what a keyboard or an editor changes by itself. */
function plainly({ key }: Piece): string {
  return key.toLowerCase().replace(/\s/g, '').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll('…', '...');
}

/** In a shorter key, one other letter often makes another word. */
const SHORTEST_MISSPELT = 7;

/** Whether two keys differ in so little that one is a slip for the other. */
function isMisspelling(lost: Piece, standIn: Piece): boolean {
  const { diffChars }: typeof import('diff') = require('diff');
  if (lost.key.length < SHORTEST_MISSPELT) return plainly(lost) === plainly(standIn);
  if (lost.kind === 'option') return diffChars(plainly(lost), plainly(standIn), { maxEditLength: 2 }) !== undefined;
  // Elsewhere, another letter or ending may make another name or a translation: getgid, loads, numero.
  const [right, slip] = [plainly(lost), plainly(standIn)];
  const isOtherEnding = right === `${slip}s` || slip === `${right}s` || (/^[a-z]+$/.test(right) && slip !== right);
  return !isOtherEnding && diffChars(right, slip, { maxEditLength: 1 }) !== undefined;
}

/** Whether a piece is the source's name in the translator's language, and not another real name. */
function isTranslatedName(lost: Piece, standIn: Piece, sources: KnownSources): boolean {
  // Many teams translate the words in code on purpose, but a translated target leads nowhere.
  if (!lost.isTarget) return false;
  // Words of the sentence may have slipped into the markup, and would be lost with it.
  if (/\s/.test(standIn.key) || (lost.kind.startsWith('role') && standIn.key.includes(lost.key))) return false;
  // Help lines look so alike that one is often copied for another, and so do the texts about kindred names.
  const isHelpLine = lost.definedWith !== undefined && standIn.definedWith !== undefined;
  const [before = [], after = []] = [lost, standIn].map(
    ({ key }): string[] => lastPartOf(key).match(/[A-Z]?[a-z]+/g) ?? [],
  );
  const isKindred = after.some((word) => before.some((other) => areKindred(word, other)));
  const looksForeign = /[^\0-\x7f]/.test(standIn.key) || !(isHelpLine || isKindred);
  return looksForeign && !sources.hasEveryWordOf(standIn);
}

/** Whether two words start or end alike, as `login` and `logout` do, or `include` and `exclude`. */
function areKindred(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  return a.slice(0, 3) === b.slice(0, 3) || a.slice(-3) === b.slice(-3);
}

const lastPartOf = (address: string): string => address.replace(/^.*\/(?=.)/, '');

/**
 * Whether the piece in the place of a lost one is a misspelling or a translation of it. Any other name hints at a text
 * that was written for another message, and a repair of its markup would only hide that.
 */
function isSureStandIn(lost: Piece, standIn: Piece, isOnlyCandidate: boolean, sources: KnownSources): boolean {
  // A tag has an end as well, and an address on another site may be the translator's choice.
  if (lost.kind === 'tag' || lost.key === '' || siteOf(lost) !== siteOf(standIn)) return false;
  if ((hasTitle(lost) && !hasTitle(standIn)) || (lost.definedWith ?? '') !== (standIn.definedWith ?? '')) return false;
  if (isMisspelling(lost, standIn)) return true;
  return (isOnlyCandidate || sharedPart(lost, standIn) >= ALIKE) && isTranslatedName(lost, standIn, sources);
}

/** The texts that one step gives, the surest first. */
function* singleSteps(
  language: MarkupLanguage,
  source: Reading,
  text: string,
  { reportsDoubts, sources }: RestoreContext,
) {
  const reading = language.read(text, source);
  const { losses } = comparePieces(source, reading);
  yield* singleRepairs(language, text, reading.errors);
  for (const error of reading.errors) if (error.replacement) yield replacing(text, error, error.replacement);
  if (reading.errors.length > 0 || reportsDoubts)
    for (const { lost } of losses.slice(0, MOST_REPAIRS)) yield withDamagedCopyRestored(text, lost) ?? text;
  for (const { lost, standIn } of reading.errors.length > 0 ? [] : losses.slice(0, MOST_REPAIRS)) {
    if (!standIn || !(lost.isTarget || reportsDoubts)) continue;
    const isOnlyCandidate =
      [...losses.map((loss) => loss.lost), ...lacking(reading.pieces, source.pieces)].filter(
        ({ kind }) => kind === lost.kind,
      ).length === 2 && !replacing(text, standIn, '').includes(lost.key);
    if (isSureStandIn(lost, standIn, isOnlyCandidate, sources) && !sources.hasPiece(language, standIn))
      yield replacing(text, standIn, corrected(standIn, lost));
  }
}

/** The translation with its source's markup restored; undefined unless it then differs from the source in none. */
export function restored(
  language: MarkupLanguage,
  sourceText: string,
  translation: string,
  context: RestoreContext,
): string | undefined {
  const source = language.read(sourceText);
  const seen = new Set([translation]);
  let text = translation;
  while (seen.size <= MOST_REPAIRS) {
    const next = firstNew(singleSteps(language, source, text, context), seen);
    if (next === undefined) return undefined;
    if (!worstDifference(language, sourceText, next)) {
      // An example that was translated throughout must not end up half restored.
      const isWhole = lacking(language.read(next, source).pieces, source.pieces).length === 0;
      const keepsPlaceholders = hasSamePlaceholders(translation, next) || hasSamePlaceholders(sourceText, next);
      return isWhole && keepsPlaceholders ? next : undefined;
    }
    seen.add(next);
    text = next;
  }
  return undefined;
}

function firstNew(texts: Iterable<string>, seen: ReadonlySet<string>): string | undefined {
  for (const text of texts) if (!seen.has(text)) return text;
  return undefined;
}
