import { groupBy } from '../../common/collections';
import type { Mending } from '../../tasks/mend/mend';
import { code, type Fold, markdownHead, markdownRow } from './markdown';
import { counted } from './terminal';

const LISTED_FILES = 5;

export const REBASE_CAVEAT =
  'After a merge commit the host can merge or squash this pull request, but "rebase and merge" may still report a conflict.';

/**
 * One sentence on the outcome.
 * @param name Writes a branch's name for the format: as it is for a terminal, as code for Markdown.
 */
export function mendHeadline({ state, branch, base, mended, pushed }: Mending, name: (text: string) => string): string {
  const what = `${name(base)} into ${name(branch)}, with ${counted(mended.length, 'file')} merged by message`;
  if (state === 'mended') return `Merged ${what}${pushed ? ', and pushed it' : ''}.`;
  if (state === 'would-mend') return `Would merge ${what}.`;
  if (state === 'blocked')
    return `${name(base)} cannot be merged into ${name(branch)} without a person; nothing was changed.`;
  return pushed
    ? `Pushed the earlier merge into ${name(branch)}.`
    : `${name(branch)} needs no mending against ${name(base)}.`;
}

export function mendLines(mending: Mending): string[] {
  const reasons = [...groupBy(mending.mended, ({ reason }) => reason)].map(([reason, files]) => {
    const more = files.length > LISTED_FILES ? ` and ${files.length - LISTED_FILES} more` : '';
    return `${files
      .slice(0, LISTED_FILES)
      .map(({ file }) => file)
      .join(', ')}${more}: a line merge ${reason}`;
  });
  const obstacles = mending.obstacles.map(({ file, reason }) => `${file}: ${reason}`);
  return [...obstacles, ...reasons, mendHeadline(mending, String)];
}

export function mendFolds({ mended, obstacles }: Mending): Fold[] {
  const rows = mended.flatMap(({ file, reason, notes }) =>
    [`a line merge ${reason}`, ...notes].map((text) => markdownRow([code(file), code(text)])),
  );
  return [
    {
      summary: `${counted(obstacles.length, 'conflict')} for a person to settle`,
      isOpen: true,
      head: markdownHead(['File', 'Conflict']),
      rows: obstacles.map(({ file, reason }) => markdownRow([code(file), code(reason)])),
    },
    { summary: 'What was mended', head: markdownHead(['File', 'Why']), rows },
  ];
}
