import { describeEntry, type Entry } from '../catalog/entry';
import { formatsOf } from '../catalog/flags';
import { misfitsOf } from '../catalog/formats';
import type { Format } from '../catalog/formats/format';
import { icu } from '../catalog/formats/icu';
import { elixir } from '../catalog/formats/named';
import { pluralFormsOf, rareFormsOf } from '../catalog/plurals/plural-forms';
import { entryFault, type Fault, isCompiled } from './rules';

const ICU_CHOICE = /\{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,/;
/** A Lingui id such as "cart.title" says nothing about the message's placeholders. */
const LOOKS_LIKE_ID = /^[\w-]+(?:[.:_][\w-]+)+$/;

function hasExplicitId({ id, extracted, flags }: Entry): boolean {
  return extracted.includes('js-lingui-explicit-id') || flags.includes('explicit-id') || LOOKS_LIKE_ID.test(id);
}

function misfit(entry: Entry, form: number, name: string, reason: string): Fault {
  return entryFault(
    'placeholders',
    entry,
    form,
    `${name} in ${describeEntry(entry)}: ${reason}`,
    "use the source's placeholders",
  );
}

/** Where arguments go by name, an unknown one breaks the message, but one left out only makes it say less. */
function checkNamed(entry: Entry, name: string, format: Format, sourceText: string | undefined): Fault[] {
  const source = sourceText === undefined ? undefined : format.parse(sourceText, false);
  if (source?.fault) return [];
  // Elixir projects often use a key as the source, and bind names that only the translations show.
  const mayBeKey = format === elixir && source?.types.size === 0;
  return entry.translations.flatMap((text, form) => {
    const translation = format.parse(text, true);
    const reason = translation.fault ?? (source && !mayBeKey ? format.compare(source, translation, false) : undefined);
    if (reason) return [misfit(entry, form, name, reason)];
    const doubt = source && entry.plural === undefined && format.compare(source, translation, true);
    return doubt ? [{ ...misfit(entry, form, name, doubt), rule: 'doubtful-placeholder' as const }] : [];
  });
}

export function checkPlaceholders(entries: readonly Entry[], header: Entry | undefined, isLingui: boolean): Fault[] {
  const isRare = rareFormsOf(pluralFormsOf(header));
  return entries.flatMap((entry) => {
    if (!isCompiled(entry)) return [];
    const { id, plural } = entry;
    const formats = formatsOf(entry.flags);
    const faults = formats.flatMap((name) => {
      // Elixir always binds count in a plural message.
      if (name === 'elixir')
        return checkNamed(entry, 'elixir-format', elixir, plural === undefined ? id : `${id} ${plural} %{count}`);
      return misfitsOf(entry, name, isRare).map(({ form, reason }) => misfit(entry, form, `${name}-format`, reason));
    });
    const isIcu =
      formats.length > 0
        ? formats.some((name) => name.startsWith('icu'))
        : plural === undefined && (isLingui || ICU_CHOICE.test(id));
    return isIcu ? faults.concat(checkNamed(entry, 'ICU', icu, hasExplicitId(entry) ? undefined : id)) : faults;
  });
}
