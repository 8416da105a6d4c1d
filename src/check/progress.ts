import { describeEntry, type Entry } from '../catalog/entry';
import { findHeader } from '../catalog/header';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { stateOf, statisticsOf } from '../catalog/statistics';
import { entryFault, type Fault, fileFault } from './rules';

const REMEDIES = { fuzzy: 'review the translation and remove the fuzzy flag', untranslated: 'translate it' };

/** @param each Whether to report each entry, as errors must be; as warnings, thousands would bury the rest. */
export function checkState(messages: readonly Entry[], state: 'fuzzy' | 'untranslated', each: boolean): Fault[] {
  const found = messages.filter((entry) => stateOf(entry) === state);
  const faults = (each ? found : found.slice(0, 1)).map((entry) =>
    entryFault(state, entry, undefined, `${describeEntry(entry)} is ${state}`, REMEDIES[state]),
  );
  if (each) return faults;
  return faults.map((fault) => ({
    ...fault,
    identity: '',
    message: found.length > 1 ? `${fault.message} (and ${found.length - 1} more)` : fault.message,
  }));
}

export function checkCompletion(file: PoFile, minimum: number): Fault[] {
  const { percent, translated, total } = statisticsOf(file.entries);
  const lacking = Math.ceil((minimum * total) / 100) - translated;
  return lacking > 0
    ? [
        fileFault(
          'completion',
          findHeader(file),
          `${percent}% translated, below ${minimum}%`,
          `translate ${lacking} more`,
          '',
        ),
      ]
    : [];
}

/** One template serves all locales. */
const indexes = new WeakMap<PoFile, Map<string, Entry>>();

/** Compares messages only: moved references make no translation stale. */
export function checkAgainstTemplate(file: PoFile, template: PoFile): Fault[] {
  const wanted = indexes.get(template) ?? indexByKey(messagesOf(template));
  indexes.set(template, wanted);
  let missing = wanted.size;
  let gone = 0;
  for (const { key, plural } of messagesOf(file)) {
    const message = wanted.get(key);
    if (!message) gone++;
    else if (message.plural === plural) missing--;
  }
  if (missing <= 0 && gone === 0) return [];
  const message = `out of date with ${template.name ?? 'the template'}: ${Math.max(0, missing)} new or changed, ${gone} gone`;
  return [fileFault('out-of-date', findHeader(file), message, 'run `po-sync update`', '')];
}
