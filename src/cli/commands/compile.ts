import { resolve } from 'node:path';
import { writePo } from '../../catalog/layout/write';
import { readMo } from '../../catalog/mo/read';
import { cached, groupBy } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { inert } from '../../common/inert';
import type { ProjectFile } from '../../project/project';
import type { CatalogSet } from '../../project/sets';
import { setFinder } from '../../project/sets';
import { readBytes } from '../../system/files';
import { isMoPath } from '../../system/paths';
import { writeCreatingFolders } from '../../system/writing';
import { compiledBytes, compileTo, moPathInTree, moPathOf, sourceReader } from '../../tasks/compile';
import { defineCommand, Failures } from '../command';
import { flag, mentionSubmodules, openProject, SELECTION, text } from '../options';
import { EXIT, print, printLines, warn, warnOf } from '../output';

export const compile = defineCommand({
  name: 'compile',
  operands: '[FILE...]',
  summary: 'Compile catalogs to MO files',
  example: '-o build/locale',
  options: {
    output: {
      ...text(
        'An MO file, - for standard output, or a folder for a <locale>/LC_MESSAGES tree; by default beside each catalog',
      ),
      alias: 'o',
    },
    domain: text('With a folder as the output, the domain that names the MO files'),
    'use-fuzzy': flag('Compile fuzzy translations too'),
    ...SELECTION,
  },
  run(flags, { words }) {
    const { output, useFuzzy = false } = flags;
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const catalogs = project.require(project.catalogs());
    if (flags.domain !== undefined && !/^[^/\\]+$/.test(flags.domain))
      throw new PoSyncError('usage', '--domain takes a name, not a path');
    const setOf = setFinder(project, catalogs);
    const warnOfGuess = cached((set: CatalogSet) =>
      warn(`${project.nameOf(set.pattern)}: nothing tells the domain, so it is "messages"; name it with --domain`),
    );
    const targetOf = (catalog: ProjectFile): string => {
      if (output === undefined) return moPathOf(catalog);
      if (output === '-' || isMoPath(output)) return resolve(output);
      const domain = flags.domain ?? setOf(catalog).domainOf(catalog);
      if (domain === undefined) warnOfGuess(setOf(catalog));
      return moPathInTree(resolve(output), catalog, domain ?? 'messages');
    };
    const failures = new Failures();
    const jobs = failures.each(catalogs, (catalog) => ({ catalog, name: catalog.name, target: targetOf(catalog) }));
    const byTarget = groupBy(jobs, ({ target }) => target);
    const readSource = sourceReader();
    let refused = false;
    failures.eachFile(jobs, ({ catalog, target }) => {
      const rivals = byTarget.get(target)?.map((job) => job.name) ?? [];
      if (rivals.length > 1) {
        const reason = `${rivals.join(' and ')} would be compiled to this one file; compile each with its own --domain or output`;
        throw new PoSyncError('usage', reason, { file: project.nameOf(target) });
      }
      try {
        if (output === '-') print(compiledBytes(catalog, useFuzzy, readSource));
        else
          printLines([
            inert(
              `${project.nameOf(target)}: ${compileTo(catalog, target, useFuzzy, readSource) ? 'compiled' : 'up to date'}`,
            ),
          ]);
      } catch (error) {
        // Errors in a catalog are findings, as they are for `check`.
        if (!(error instanceof PoSyncError && error.code === 'syntax')) throw error;
        warnOf(error);
        refused = true;
      }
    });
    return failures.status(refused);
  },
});

export const decompile = defineCommand({
  name: 'decompile',
  operands: 'FILE.mo',
  summary: 'Turn an MO file back into a catalog',
  example: 'de.mo -o de.po',
  options: { output: { ...text('Write to this file and not to standard output'), alias: 'o' } },
  run({ output = '-' }, { words: [path, ...others] }) {
    if (path === undefined || others.length > 0) throw new PoSyncError('usage', 'decompile takes one MO file');
    const bytes = writePo(readMo(readBytes(path === '-' ? 0 : path, path), path));
    if (output === '-') print(bytes);
    else writeCreatingFolders(output, bytes);
    return EXIT.fine;
  },
});
