// The source files that a step of the setting "extract" hands to its program.
import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { once, unique } from '../../common/collections';
import { kindOf, listProjectFiles } from '../../project/listing';
import { buildInputOf, readList, sourcesIn } from '../../project/lists';
import type { ExtractStep } from '../../project/settings';
import { withFile } from '../../system/files';
import { globMatcher, portablePath } from '../../system/paths';

export interface StepFiles {
  /** From the step's folder, in the order of the list and of the globs. */
  readonly present: readonly string[];
  /** The listed files that only the build makes, each with the file that it is made from. */
  readonly unbuilt: ReadonlyMap<string, string>;
  /** All of them in their order, as the template follows that. */
  readonly all: readonly string[];
}

/** The files that the globs match, among those that git does not ignore. A file that is named in full always counts. */
function matching(root: string, folder: string, globs: readonly string[]): string[] {
  const candidates = once(() => listProjectFiles(root).sort());
  const exceptions = globs.filter((glob) => glob.startsWith('!'));
  return globs
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((glob) =>
      kindOf(resolve(folder, glob)) === 'file'
        ? glob
        : candidates()
            .filter(globMatcher(folder, [glob, ...exceptions]))
            .map((path) => portablePath(folder, path)),
    );
}

/** The files that a step names. One that is listed but gone is left out, as the extractor would stop at it. */
export function filesOf({ files = [], filesFrom }: ExtractStep, root: string, folder: string): StepFiles {
  const listed = filesFrom ? sourcesIn(readList(resolve(folder, filesFrom))).map(({ name }) => name) : [];
  const names = unique([...listed, ...matching(root, folder, files)]);
  const isPresent = (name: string): boolean => kindOf(resolve(folder, name)) === 'file';
  const unbuilt = new Map(
    names.flatMap((name) => {
      const input = isPresent(name) ? undefined : buildInputOf(resolve(folder, name));
      return input ? [[name, input] as const] : [];
    }),
  );
  return {
    present: names.filter(isPresent),
    unbuilt,
    all: names.filter((name) => isPresent(name) || unbuilt.has(name)),
  };
}

/** Copies each input under the name that the build would give it, and gives the folder at which those names start. */
export function placeStandIns(unbuilt: StepFiles['unbuilt'], scratch: string): string {
  // A name may lead upwards, and must still end up inside the scratch folder.
  const depth = Math.max(1, ...[...unbuilt.keys()].map((name) => name.split('..').length));
  const start = join(scratch, 'built/'.repeat(depth));
  mkdirSync(start, { recursive: true });
  for (const [name, input] of unbuilt) {
    const copy = join(start, name);
    withFile('write', copy, () => {
      mkdirSync(dirname(copy), { recursive: true });
      copyFileSync(input, copy);
    });
  }
  return start;
}
