import { describeEntry } from '../../catalog/entry';
import type { Restoration } from '../../history/restore';
import type { RestoreReport } from '../../tasks/history/restore';
import { messageJson, quotedForms } from './blame';
import { counted } from './terminal';

function linesOf(file: string, { outcome, before, after, reason }: Restoration): string[] {
  const [now, then] = outcome === 'restored' ? ['-', '+'] : ['now ', 'then'];
  return [
    `  ${file}:${before.place().line}: ${describeEntry(before)}${reason ? `: ${reason}` : ''}`,
    ...(before.hasText ? [`    ${now} ${quotedForms(before)}${before.fuzzy ? ' (fuzzy)' : ''}`] : []),
    `    ${then} ${quotedForms(after)}`,
  ];
}

export function restoreLines({ catalogs }: RestoreReport, isDryRun: boolean): string[] {
  const having = (wanted: Restoration['outcome']) =>
    catalogs.flatMap(({ file, restorations }) =>
      restorations.filter(({ outcome }) => outcome === wanted).map((restoration) => ({ file, restoration })),
    );
  const list = (title: string, found: ReturnType<typeof having>): string[] =>
    found.length > 0 ? [`${title}:`, ...found.flatMap(({ file, restoration }) => linesOf(file, restoration)), ''] : [];
  const [restored, kept, refused, left] = [having('restored'), having('kept'), having('refused'), having('left')];
  const verb = isDryRun ? 'Would restore' : 'Restored';
  const files = new Set(restored.map(({ file }) => file));
  const sums = [
    restored.length > 0
      ? `${verb} ${counted(restored.length, 'translation')} in ${counted(files.size, 'catalog')}`
      : 'Nothing was restored',
    kept.length > 0 && `${kept.length} kept`,
    refused.length > 0 && `${refused.length} refused`,
  ];
  return [
    ...list(verb, restored),
    ...list('Kept', kept),
    ...list('Refused', refused),
    `${sums.filter(Boolean).join('; ')}.`,
    ...(left.length > 0
      ? [`With --changed, it also takes back ${counted(left.length, 'changed or fuzzy text')}.`]
      : []),
  ];
}

export function restoreJson({ commit, catalogs }: RestoreReport) {
  const files = catalogs.map(({ file, locale, restorations }) => ({
    file,
    locale,
    messages: restorations.map(({ outcome, fate, before, after, reason }) => ({
      ...messageJson(before),
      commit,
      outcome,
      fate,
      reason,
      before: before.translations,
      after: after.translations,
    })),
  }));
  return { commit, files };
}
