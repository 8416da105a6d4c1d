import { hasSamePlaceholders } from '../unflagged';
import { comparePieces, corrected, lacking, worstDifference } from './compare';
import { withDamagedCopyRestored } from './damaged-copy';
import type { KnownSources } from './known-sources';
import { type MarkupLanguage, type Reading, replacing } from './language';
import { MOST_REPAIRS, singleRepairs } from './repair';
import { isSureStandIn } from './stand-ins';

export interface RestoreContext {
  /** Whether to restore what only the strict rule reports. */
  readonly reportsDoubts: boolean;
  readonly sources: KnownSources;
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
    for (const { lost } of losses.slice(0, MOST_REPAIRS)) yield withDamagedCopyRestored(text, lost, reading) ?? text;
  for (const { lost, standIn } of reading.errors.length > 0 ? [] : losses.slice(0, MOST_REPAIRS)) {
    if (!standIn || !(lost.isTarget || reportsDoubts)) continue;
    const isOnlyCandidate =
      [...losses.map((loss) => loss.lost), ...lacking(reading.pieces, source.pieces)].filter(
        ({ kind }) => kind === lost.kind,
      ).length === 2 && !replacing(text, standIn, '').includes(lost.key);
    if (isSureStandIn(lost, standIn, isOnlyCandidate) && !sources.has(standIn.key))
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
