import type { Diagnostic } from '../../check/check';
import { withFixes } from '../../check/fix';
import { unlessFaulty } from '../../common/errors';
import type { Project, ProjectFile } from '../../project/project';
import { readBytes } from '../../system/files';
import { removeLeftovers, replaceUnchanged } from '../../system/writing';
import type { Batch } from '../batch';
import { ProjectChecker } from './checker';

/** How often a file is checked and fixed at most. One fix can reveal the next finding in the same text. */
const ROUNDS = 5;

/** A finding that `check --fix` took away, with the translation before and after. */
export interface MadeFix extends Diagnostic {
  before: string;
  after: string;
}

function fixFile(file: ProjectFile, checker: ProjectChecker, write: boolean): MadeFix[] {
  const read = readBytes(file.path, file.name);
  const made: MadeFix[] = [];
  let bytes = read;
  for (let round = 0; round < ROUNDS; round++) {
    const findings = checker.check(file, bytes);
    const fixes = findings.flatMap(({ fix }) => fix ?? []);
    // A file that cannot be read whole is not written.
    const parsed = fixes.length > 0 ? unlessFaulty(() => file.parse(bytes)) : undefined;
    const fixed = parsed && withFixes(parsed, bytes, fixes);
    if (!fixed?.bytes) break;
    const isMade = new Set(fixed.made);
    for (const { diagnostic, fix } of findings)
      if (fix && isMade.has(fix))
        made.push({ ...diagnostic, before: fix.entry.translations[fix.form] ?? '', after: fix.text });
    bytes = fixed.bytes;
  }
  if (write && bytes !== read) replaceUnchanged(file.path, read, bytes, file.name);
  return made;
}

/** Makes the repairs that have one right answer, in the project's own catalogs. */
export async function fixProject(project: Project, write: boolean, batch: Batch): Promise<MadeFix[]> {
  const checker = new ProjectChecker(project);
  const files = project.files().filter((file) => !project.isForeign(file));
  if (write) removeLeftovers(files.map(({ path }) => path));
  return (await batch.writeEach(files, (file) => fixFile(file, checker, write))).flat();
}
