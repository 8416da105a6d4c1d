import type { Entry } from '../catalog/entry';
import type { EntryCheck } from '../check/check';
import { changedWords } from '../diff/words';
import type { Operation } from '../git/repository';
import { keptAsFuzzy } from '../merge/decide';
import type { Conflict } from '../merge/report';
import { otherSide, type Side } from '../merge/three-way';
import { checkLines, commentLines, Dialog, formLines, type Question, spelled, spelledPieces } from './dialog';
import type { Printable } from './output';
import { colors } from './render/styled';

export type SideNames = Record<Side, string>;

/** What to call the two sides. Each name says whose it is, as a rebase swaps "ours" and "theirs". */
export function sideNames(operation: Operation | undefined): SideNames {
  if (operation === 'rebase')
    return { ours: 'ours (upstream, which you rebase onto)', theirs: 'theirs (your commit, being replayed)' };
  return {
    ours: 'ours (your branch)',
    theirs: `theirs (${operation === 'cherry-pick' ? 'the picked commit' : 'the incoming change'})`,
  };
}

/**
 * The texts to show of one version in a conflict. Of the header, those are only the fields that the sides differ in.
 */
function textsOf(conflict: Conflict, entry: Entry | undefined): readonly string[] {
  if (!entry?.isHeader) return entry?.translations ?? [];
  const [ours, theirs] = [conflict.ours, conflict.theirs].map(({ translations }) => translations[0]?.split('\n') ?? []);
  return entry.translations[0]?.split('\n').filter((line) => !(ours?.includes(line) && theirs?.includes(line))) ?? [];
}

function conflictLines(conflict: Conflict, names: SideNames, check: EntryCheck, showsBase: boolean): Printable[] {
  const { context, id, plural, isHeader } = conflict.ours;
  const base = textsOf(conflict, conflict.base);
  const side = (which: Side): Printable[] => {
    const other = textsOf(conflict, conflict[otherSide(which)]);
    const marked = textsOf(conflict, conflict[which]).map((text, form) =>
      spelledPieces(changedWords(other[form] ?? '', text)[1], 'new'),
    );
    return [
      `  ${names[which]}${conflict[which].fuzzy && !isHeader ? ', fuzzy' : ''}`,
      ...formLines(marked).map((line) => (which === 'ours' ? colors.green : colors.cyan)(line)),
      ...checkLines(conflict[which], check),
    ];
  };
  return [
    `  source${context === undefined ? '' : ` (context: ${spelled(context)})`}`,
    ...(isHeader ? ['the header'] : [id, plural ?? []].flat()).map((text) => `    ${spelled(text)}`),
    ...commentLines(conflict.ours),
    ...(showsBase ? ['  base', ...(base.some(Boolean) ? formLines(base.map(spelled)) : ['    (none)'])] : []),
    ...side('ours'),
    ...side('theirs'),
  ];
}

/** Asks a person to choose between two translations of each message. */
export class ConflictDialog extends Dialog {
  /** @param subject A `message` is one of `restore`, which has no base and no sides that could both be right. */
  constructor(
    private readonly names: SideNames,
    private readonly subject: 'conflict' | 'message' = 'conflict',
  ) {
    super();
  }

  /**
   * Asks about each conflict in a file, and gives the chosen entry for those that were answered.
   * @param check Gives what `check` would say of an entry in this file.
   */
  async ask(file: string, conflicts: readonly Conflict[], check: EntryCheck): Promise<Map<Conflict, Entry>> {
    const isConflict = this.subject === 'conflict';
    const questions = conflicts.map((conflict, index): Question => {
      const { ours, theirs } = conflict;
      const asFuzzy = { label: 'keep as [f]uzzy', entry: () => keptAsFuzzy(conflict) };
      return {
        file,
        title: `${this.subject} ${index + 1} of ${conflicts.length}`,
        lines: () => conflictLines(conflict, this.names, check, isConflict),
        answers: [
          { label: '[o]urs', entry: () => ours },
          { label: '[t]heirs', entry: () => theirs },
          ...(isConflict && !ours.isHeader ? [asFuzzy] : []),
        ],
        editable: ours.isHeader ? undefined : isConflict ? ours : theirs,
        check,
      };
    });
    const entries = await this.askAll(questions);
    return new Map(entries.flatMap((entry, index) => (entry ? [[conflicts[index] as Conflict, entry]] : [])));
  }
}
