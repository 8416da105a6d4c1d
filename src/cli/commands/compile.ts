import { resolve } from 'node:path';
import { writePo } from '../../catalog/layout/write';
import { readMo } from '../../catalog/mo/read';
import { PoSyncError } from '../../common/errors';
import { inert } from '../../common/inert';
import { requireSome } from '../../project/project';
import { readBytes, writeCreatingFolders } from '../../system/files';
import { compiledBytes, compileTo, moPathOf } from '../../tasks/compile';
import { defineCommand, Failures } from '../command';
import { flag, openProject, SELECTION, text } from '../options';
import { EXIT, print, printLines, warnOf } from '../output';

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
    'use-fuzzy': flag('Compile fuzzy translations too'),
    ...SELECTION,
  },
  run(flags, { words }) {
    const { output, useFuzzy = false } = flags;
    const project = openProject(words, flags);
    const catalogs = requireSome(project.catalogs());
    const isFile = output !== undefined && /^-$|\.g?mo$/.test(output);
    const targets = catalogs.map((catalog) =>
      isFile ? resolve(output) : moPathOf(catalog, output && resolve(output)),
    );
    const twice = targets.find((target, index) => targets.indexOf(target) < index);
    if (twice)
      throw new PoSyncError('usage', 'several catalogs would be compiled to this file; name fewer, or another output', {
        file: project.nameOf(twice),
      });
    const failures = new Failures();
    let refused = false;
    failures.each(catalogs, (catalog, index) => {
      const target = targets[index] as string;
      try {
        if (output === '-') print(compiledBytes(catalog, useFuzzy));
        else
          printLines([
            inert(`${project.nameOf(target)}: ${compileTo(catalog, target, useFuzzy) ? 'compiled' : 'up to date'}`),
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
