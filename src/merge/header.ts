import type { Entry } from '../catalog/entry';
import { type HeaderField, headerFields, headerValue, withFields } from '../catalog/header';
import { samePluralRule } from '../catalog/plurals/plural-forms';
import { groupBy } from '../common/collections';
import { mergeAnnotations, type Triple } from './annotations';
import { ownOrCombined } from './combine';
import type { MergeReport } from './report';
import { mapVersions, pick, type Side, type Versions, weave } from './three-way';

const DATE = /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?)?\s*(?:([+-])(\d\d):?(\d\d)?)?/;
const FOLLOWS_REVISION = new Set(['last-translator', 'x-generator']);

/** Milliseconds since 1970; a placeholder or an empty value is earlier than any date. */
function instantOf(value: string | undefined): number {
  const match = DATE.exec(value ?? '');
  if (!match) return value === undefined ? Number.NEGATIVE_INFINITY : Number.MIN_SAFE_INTEGER;
  const part = (index: number): number => Number(match[index] ?? 0);
  const zone = (match[7] === '-' ? -1 : 1) * (part(8) * 60 + part(9));
  return Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5) - zone, part(6));
}

function later(ours: string | undefined, theirs: string | undefined): Side {
  return instantOf(theirs) > instantOf(ours) ? 'theirs' : 'ours';
}

function isUnset(value: string | undefined): boolean {
  return !value || value.includes('INTEGER');
}

/**
 * Chooses the side whose value a header field gets. If both changed it, a date takes the later instant, and the
 * translator and generator follow the later revision. Only Language and the meaning of Plural-Forms can conflict. Any
 * other field takes ours, with a note.
 */
function decideField(
  name: string,
  values: Versions<string | undefined>,
  triple: Triple,
  report: MergeReport,
): Side | 'conflict' {
  const { base, ours, theirs } = values;
  if (ours === theirs || theirs === base) return 'ours';
  if (ours === base) return 'theirs';
  const key = name.toLowerCase();
  if (key.endsWith('-date')) return later(ours, theirs);
  if (FOLLOWS_REVISION.has(key))
    return later(headerValue(triple.ours, 'PO-Revision-Date'), headerValue(triple.theirs, 'PO-Revision-Date'));
  if (key !== 'language' && key !== 'plural-forms') {
    report.notes.push(
      `both sides changed the header's ${name}; kept ours, and theirs was ${JSON.stringify(theirs ?? '')}`,
    );
    return 'ours';
  }
  if (isUnset(ours) || isUnset(theirs)) return isUnset(theirs) ? 'ours' : 'theirs';
  if (key === 'language') return 'conflict';
  if (samePluralRule(ours ?? '', theirs ?? '') || samePluralRule(theirs ?? '', base ?? '')) return 'ours';
  return samePluralRule(ours ?? '', base ?? '') ? 'theirs' : 'conflict';
}

/** Merges the header field by field. */
export function mergeHeaders(triple: Triple, report: MergeReport): Entry {
  const { base, ours, theirs } = triple;
  const fields = mapVersions<Entry | undefined, Map<string, HeaderField[]>>(triple, (header) =>
    groupBy(headerFields(header), ({ name }) => name.toLowerCase()),
  );
  const order = mapVersions(fields, (byName) => [...byName.keys()]);
  const keepsOrder = (side: Side): boolean =>
    order[side].filter((key) => fields.base.has(key)).join('\n') ===
    order.base.filter((key) => fields[side].has(key)).join('\n');
  const keys =
    keepsOrder('ours') && !keepsOrder('theirs') ? weave(order.theirs, order.ours) : weave(order.ours, order.theirs);
  const decisions = keys.map((key) => {
    const groups = mapVersions(fields, (byName) => byName.get(key));
    const values = mapVersions(groups, (group) => group?.map(({ value }) => value).join('\n'));
    return { groups, winner: decideField((groups.ours ?? groups.theirs)?.[0]?.name ?? key, values, triple, report) };
  });

  const fuzzy = pick({ base: base?.fuzzy ?? true, ours: ours.fuzzy, theirs: theirs.fuzzy });
  const frame = ours.with(mergeAnnotations(triple, fuzzy), [theirs]);
  const variant = (side: keyof Triple): Entry => {
    const chosen = decisions.flatMap(({ groups, winner }) => groups[winner === 'conflict' ? side : winner] ?? []);
    return ownOrCombined(withFields(frame, chosen, base ? [theirs, base] : [theirs]), triple);
  };
  const merged = variant('ours');
  if (decisions.some(({ winner }) => winner === 'conflict')) {
    report.conflicts.set(ours.key, { base: base && variant('base'), ours: merged, theirs: variant('theirs') });
  }
  return merged;
}
