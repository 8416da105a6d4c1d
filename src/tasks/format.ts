import { withVariantsApart } from '../dialects/variants';
import { formatAsMsgcat } from '../gnu/msgcat';
import type { Project, ProjectFile } from '../project/project';
import { readBytes } from '../system/files';
import { removeLeftovers, replaceUnchanged } from '../system/writing';
import type { Batch } from './batch';

export interface FormatOptions {
  /** Write nothing, and accept the wrapping of other releases of gettext. */
  readonly check?: boolean;
  readonly charset?: string;
  readonly removeDuplicates?: boolean;
  /** False drops the header. */
  readonly header?: boolean;
}

/** Rewrites a file in msgcat's layout. Returns whether it was in another. */
function formatFile({ path, name, settings, parse }: ProjectFile, options: FormatOptions): boolean {
  const { width, references, sort, obsolete } = settings;
  const before = readBytes(path, name);
  const after = formatAsMsgcat(withVariantsApart([parse(before)])[0], {
    width,
    references,
    sort,
    dropObsolete: obsolete === 'drop',
    dropPrevious: settings.previous === false,
    omitHeader: options.header === false,
    charset: options.charset,
    removeDuplicates: options.removeDuplicates,
    acceptOtherReleases: options.check,
  });
  if (after.equals(before)) return false;
  if (!options.check) replaceUnchanged(path, before, after, name);
  return true;
}

/** Rewrites a project's own catalogs and templates in msgcat's layout, and gives the names of those that were in another. */
export async function formatProject(project: Project, options: FormatOptions, batch: Batch): Promise<string[]> {
  const files = project.require(project.files()).filter((file) => !project.isForeign(file));
  if (!options.check) removeLeftovers(files.map(({ path }) => path));
  return (await batch.writeEach(files, (file) => (formatFile(file, options) ? [file.name] : []))).flat();
}
