import type { Entry } from '../catalog/entry';
import { formatsOf } from '../catalog/flags';
import { icu } from '../catalog/formats/icu';
import { NO_WRAPPING } from '../catalog/layout/wrap';
import { collatedBy, compareFiles } from '../catalog/sort';
import type { Ecosystem, Home } from './ecosystem';
import { looksLikeKey } from './keys';

const ID_KIND = /^js-lingui-(?:explicit|generated)-id$/;
const ICU_CHOICE = /\{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,/;

/** Whether Lingui marked the id as one that the developer chose, and so not the source text. */
export function isExplicit({ extracted, flags }: Entry): boolean {
  return extracted.includes('js-lingui-explicit-id') || flags.includes('explicit-id');
}

/** Whether the id is a key. Its form counts too, as before version 4 nothing else marks an explicit id. */
const isKey = (entry: Entry): boolean => isExplicit(entry) || looksLikeKey(entry.id);

export function sourceLocaleIn({ marker, read }: Home): string | undefined {
  return /sourceLocale["']?\s*:\s*["']?([\w-]+)["'\s]/.exec(read(marker ?? 'package.json') ?? '')?.[1];
}

export const LINGUI: Ecosystem = {
  name: 'lingui',
  marks: { header: /X-Generator: @lingui/i, notes: /js-lingui/ },
  wrapping: NO_WRAPPING,
  obsoleteInPlace: true,
  pluralRuleFromLocale: true,
  markers: /^(?:lingui\.config\.\w+|\.linguirc(?:\.\w+)?)$/,
  layouts: ['folder', 'flat', 'suffix'],
  showsFuzzy: true,
  fillsSourceLocale: true,
  leaves: ['empty-fuzzy', 'bug-address', 'format-flags', 'repeated-references'],
  isKey,
  // It sorts by the source text, which it no longer knows for an obsolete explicit id.
  sortOrders: (sourceText) => [
    collatedBy((entry) => (isExplicit(entry) ? sourceText(entry) : entry.id)),
    collatedBy(({ id }) => id),
    compareFiles,
  ],
  sourceLocaleIn,
  localeJoint: '-',
  variantOf: ({ extracted, flags }) =>
    extracted.find((line) => ID_KIND.test(line)) ?? flags.find((flag) => flag === 'explicit-id'),
  syntax: {
    name: 'ICU',
    format: icu,
    appliesTo({ id, plural, flags }, isAtHome) {
      const formats = formatsOf(flags);
      if (formats.length > 0) return formats.some((name) => name.startsWith('icu'));
      return plural === undefined && (isAtHome || ICU_CHOICE.test(id));
    },
    sourceOf: (entry) => (isKey(entry) ? undefined : entry.id),
  },
};
