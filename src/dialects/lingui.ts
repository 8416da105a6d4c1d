import type { Entry } from '../catalog/entry';
import { formatsOf } from '../catalog/flags';
import { icu } from '../catalog/formats/icu';
import { NO_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

const ID_KIND = /^js-lingui-(?:explicit|generated)-id$/;
const ICU_CHOICE = /\{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,/;
/** An id such as "cart.title" says nothing about the message's placeholders. */
const LOOKS_LIKE_ID = /^[\w-]+(?:[.:_][\w-]+)+$/;

function hasExplicitId({ id, extracted, flags }: Entry): boolean {
  return extracted.includes('js-lingui-explicit-id') || flags.includes('explicit-id') || LOOKS_LIKE_ID.test(id);
}

export const LINGUI: Ecosystem = {
  name: 'lingui',
  marks: { header: /X-Generator: @lingui/i, notes: /js-lingui/ },
  wrapping: NO_WRAPPING,
  obsoleteInPlace: true,
  pluralRuleFromLocale: true,
  plainLocaleFolders: true,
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
    sourceOf: (entry) => (hasExplicitId(entry) ? undefined : entry.id),
  },
};
