import type { Dialect } from '../catalog/dialect';
import { describeEntry, type Entry } from '../catalog/entry';
import { formatsOf } from '../catalog/flags';
import { misfitsOf } from '../catalog/formats';
import type { RareForms } from '../catalog/plurals/plural-forms';
import { syntaxOf } from '../dialects';
import type { MessageSyntax } from '../dialects/ecosystem';
import { entryFault, type Fault, isCompiled } from './rules';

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
function checkNamed(entry: Entry, { name, format, sourceOf, hidesBindings }: MessageSyntax): Fault[] {
  const sourceText = sourceOf(entry);
  const source = sourceText === undefined ? undefined : format.parse(sourceText, false);
  if (source?.fault) return [];
  const mayBeKey = hidesBindings && source?.types.size === 0;
  return entry.translations.flatMap((text, form) => {
    const translation = format.parse(text, true);
    const reason = translation.fault ?? (source && !mayBeKey ? format.compare(source, translation, false) : undefined);
    if (reason) return [misfit(entry, form, name, reason)];
    const doubt = source && entry.plural === undefined && format.compare(source, translation, true);
    return doubt ? [{ ...misfit(entry, form, name, doubt), rule: 'doubtful-placeholder' as const }] : [];
  });
}

export function checkPlaceholders(entries: readonly Entry[], isRare: RareForms, dialect: Dialect): Fault[] {
  return entries.flatMap((entry) => {
    if (!isCompiled(entry)) return [];
    const faults = formatsOf(entry.flags).flatMap((name) =>
      misfitsOf(entry, name, isRare).map(({ form, reason }) => misfit(entry, form, `${name}-format`, reason)),
    );
    const syntax = syntaxOf(entry, dialect);
    return syntax ? faults.concat(checkNamed(entry, syntax)) : faults;
  });
}
