import { join } from 'node:path';
import type { Finding } from '../../check/check';
import { unlessFaulty } from '../../common/errors';
import { diffsOf } from '../../diff/changes';
import type { FileDiff } from '../../diff/report';
import { changedMoFiles } from '../../git/changed-files';
import { RevisionProject } from '../../project/revision';
import { checksBetween } from '../check/changes';
import { compareRevisions } from '../diff';
import { type Mending, wasMended } from '../mend/mend';
import { brokenMoFiles, type Harm, harmsOfHostMerge, isError } from './harm';

/** What a reviewer should know about one commit of a pull request. */
export interface Review {
  readonly head: string;
  readonly mending: Mending;
  /** Whether the branch holds a merge of ours, from this run or an earlier one. */
  readonly wasMended: boolean;
  readonly diffs: readonly FileDiff[];
  readonly unreadable: number;
  readonly findings: readonly Finding[];
  readonly harms: readonly Harm[];
  /** Whether it has neither new errors nor a harmful merge. */
  readonly passes: boolean;
  localeOf(file: string): string;
}

/** The findings that `head` brings in, and the locales of the named files, under the settings of `base`. */
async function inspect(
  folder: string,
  base: string,
  head: string,
  names: readonly string[] = [],
): Promise<{ findings: Finding[]; locales: Map<string, string | undefined> }> {
  const revision = new RevisionProject(folder, { catalogs: head, settings: base });
  try {
    const { project } = revision;
    const findings = (await checksBetween(project, folder, base, head)).flatMap(({ run }) => run());
    return {
      findings: findings.filter(({ unfinished }) => unfinished === undefined),
      locales: new Map(names.map((name) => [name, project.describe(join(project.cwd, name)).layout.locale])),
    };
  } finally {
    revision.close();
  }
}

/**
 * Gathers the changes, findings and harms of a pull request's commit. Returns undefined if it changes no catalog, and
 * makes no MO file worse.
 */
export async function reviewCommit(
  folder: string,
  base: string,
  head: string,
  mending: Mending,
): Promise<Review | undefined> {
  const comparisons = await compareRevisions(folder, [`${base}...${head}`]);
  const changesNoCatalog = comparisons.length === 0 && mending.mended.length === 0;
  if (changesNoCatalog && changedMoFiles(folder, [`${base}...${head}`]).length === 0) return undefined;
  const readable = comparisons.flatMap((comparison) => {
    const compared = unlessFaulty(() => comparison.run());
    return compared ? { ...comparison, compared } : [];
  });
  const diffs = diffsOf(readable.map(({ compared }) => compared)).flatMap((diff, index) => {
    const { about, changedAsFile } = readable[index] as (typeof readable)[number];
    return changedAsFile || diff.changes.length > 0 ? { ...about, ...diff } : [];
  });
  const { findings, locales } = await inspect(
    folder,
    base,
    head,
    comparisons.map(({ name }) => name),
  );
  if (changesNoCatalog && findings.length === 0) return undefined;
  const hasErrors = findings.some(isError);
  // Skip the check of the merge if the head has errors, which would only be reported twice.
  const newErrorsAt = async (merge: string): Promise<Finding[]> =>
    hasErrors ? [] : (await inspect(folder, base, merge)).findings.filter(isError);
  const harms = [
    ...brokenMoFiles(findings),
    ...(head === mending.commit ? [] : await harmsOfHostMerge(folder, { base, head }, mending, newErrorsAt)),
  ];
  return {
    head,
    mending,
    wasMended: wasMended(folder, head, base),
    diffs,
    unreadable: comparisons.length - readable.length,
    findings,
    harms,
    passes: !hasErrors && harms.length === 0,
    localeOf: (file) => locales.get(file) || file,
  };
}
