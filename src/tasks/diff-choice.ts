// Narrows `po-sync diff` to some locales and some kinds of change.
import { once } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import type { Change, ChangeKind } from '../diff/changes';
import type { FileDiff } from '../diff/report';
import { keyOfData } from '../history/changes';
import type { Project } from '../project/project';
import { readCatalog } from '../project/read-catalog';
import type { Comparison } from './diff';
import { LocaleChoice } from './locale-choice';
import { wantedKeysFinder } from './wanted-messages';

/** Keeps the comparisons of the catalogs in these locales. */
export function inLocales(
  project: Project,
  comparisons: readonly Comparison[],
  locales: readonly string[],
): Comparison[] {
  const choice = new LocaleChoice(project, locales);
  const chosen = comparisons.filter(({ name }) => choice.has(project.pathOf(name)));
  if (chosen.length === 0) choice.requireKnown();
  return chosen;
}

/**
 * Builds, for a catalog's name, a test of whether a change removed a message and lost its finished translation. That is
 * so if the template still has the message or, without a template, if no obsolete entry keeps the text.
 */
function droppedTextTester(project: () => Project): (name: string) => (change: Change) => boolean {
  const wantedKeysOf = wantedKeysFinder();
  return (name) => {
    const catalog = once(() => project().describe(project().pathOf(name)));
    const wanted = once(() => wantedKeysOf(catalog()));
    const retired = once(() => {
      const entries = unlessFaulty(() => readCatalog(catalog().path))?.entries ?? [];
      return new Set(entries.filter(({ obsolete, hasText }) => obsolete && hasText).map(keyOfData));
    });
    return (change) => {
      const old = change.kind === 'removed' ? change.before : undefined;
      if (!old?.translations.some(Boolean) || old.flags.includes('fuzzy') || catalog().isTemplate) return false;
      return wanted()?.has(keyOfData(old)) ?? !retired().has(keyOfData(old));
    };
  };
}

/**
 * Keeps the changes of some kinds, and the catalogs that have any. The messages of a catalog that was added or deleted
 * beside other locales do not count as added or removed: the sources are the same, so a string freeze holds.
 */
export function ofKinds(project: () => Project, diffs: readonly FileDiff[], kinds: readonly ChangeKind[]): FileDiff[] {
  const whole = new Set(
    diffs.filter(({ status }) => status === 'added' || status === 'deleted').map(({ file }) => file),
  );
  const isOneLocaleOfSeveral = (name: string): boolean => {
    const { layout, isTemplate } = project().describe(project().pathOf(name));
    const others = isTemplate ? [] : project().everyCatalog();
    return others.some(
      (each) => !whole.has(each.name) && each.layout.root === layout.root && each.layout.domain === layout.domain,
    );
  };
  const testerFor = droppedTextTester(project);
  return diffs.flatMap((diff) => {
    const isLocale = whole.has(diff.file) && isOneLocaleOfSeveral(diff.file);
    const wanted = kinds.filter((kind) => !isLocale || (kind !== 'added' && kind !== 'removed'));
    const dropsText = kinds.includes('lost') ? testerFor(diff.file) : undefined;
    const changes = diff.changes.filter((change) => wanted.includes(change.kind) || dropsText?.(change));
    return changes.length > 0 ? { ...diff, changes } : [];
  });
}
