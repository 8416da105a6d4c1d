import { isClearlyOlder } from '../catalog/creation-time';
import { describeEntry, type Entry } from '../catalog/entry';
import { findHeader } from '../catalog/header';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { type Statistics, stateOf, statisticsAgainst, statisticsOf } from '../catalog/statistics';
import { withVariantsApart } from '../dialects/variants';
import { entryFinding, fileFinding, type RawFinding } from './rules';

const REMEDIES = { fuzzy: 'review the translation and remove the fuzzy flag', untranslated: 'translate it' };

/**
 * The rules `fuzzy` and `untranslated`.
 * @param each Whether to report each entry. Errors need that, but thousands of warnings would bury all others.
 */
export function checkState(messages: readonly Entry[], state: 'fuzzy' | 'untranslated', each: boolean): RawFinding[] {
  const found = messages.filter((entry) => stateOf(entry) === state);
  const findings = (each ? found : found.slice(0, 1)).map((entry) =>
    entryFinding(state, entry, undefined, `${describeEntry(entry)} is ${state}`, REMEDIES[state]),
  );
  if (each) return findings;
  return findings.map((finding) => ({
    ...finding,
    identity: '',
    count: found.length,
    message: found.length > 1 ? `${finding.message} (and ${found.length - 1} more)` : finding.message,
  }));
}

/**
 * How complete a catalog is. One that lags behind lacks the newest messages, and would look more complete than it is.
 * So it is measured against its template, unless that is older than it, or shares less than half of its messages.
 */
export function completionOf(file: PoFile, template: PoFile | undefined): Statistics & { lacking: number } {
  const own = { ...statisticsOf(file.entries), lacking: 0 };
  if (!template || isClearlyOlder(template, file)) return own;
  const [catalog, apart] = withVariantsApart([file, template]);
  const measured = statisticsAgainst(catalog.entries, messageIndexOf(apart));
  return (measured.total - measured.lacking) * 2 >= own.total ? measured : own;
}

/** The rule `completion`: reports a catalog that is translated less than `minimum` percent. */
export function checkCompletion(file: PoFile, minimum: number, template: PoFile | undefined): RawFinding[] {
  const { percent, translated, total } = completionOf(file, template);
  const lacking = Math.ceil((minimum * total) / 100) - translated;
  return lacking > 0
    ? [
        fileFinding(
          'completion',
          findHeader(file),
          `${percent}% translated, below ${minimum}%`,
          `translate ${lacking} more`,
          '',
        ),
      ]
    : [];
}

const indexes = new WeakMap<PoFile, Map<string, Entry>>();

/** A template's messages by key, indexed once however many locales follow it. */
export function messageIndexOf(template: PoFile): ReadonlyMap<string, Entry> {
  const index = indexes.get(template) ?? indexByKey(messagesOf(template));
  indexes.set(template, index);
  return index;
}

/**
 * The rule `out-of-date`: reports a catalog whose messages are not the template's. Moved references do not count, as
 * they make no translation stale.
 * @param remedy Gives what to do, if that is not a plain update.
 */
export function checkAgainstTemplate(file: PoFile, template: PoFile, remedy?: () => string | undefined): RawFinding[] {
  const wanted = messageIndexOf(template);
  let missing = wanted.size;
  let gone = 0;
  for (const { key, plural } of messagesOf(file)) {
    const message = wanted.get(key);
    if (!message) gone++;
    else if (message.plural === plural) missing--;
  }
  if (missing <= 0 && gone === 0) return [];
  const message = `out of date with ${template.name ?? 'the template'}: ${Math.max(0, missing)} new or changed, ${gone} gone`;
  return [fileFinding('out-of-date', findHeader(file), message, remedy?.() ?? 'run `po-sync update`', '')];
}
