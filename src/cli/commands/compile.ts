import { writePo } from '../../catalog/layout/write';
import { readMo } from '../../catalog/mo/read';
import { PoSyncError } from '../../common/errors';
import { readBytes } from '../../system/files';
import { writeCreatingFolders } from '../../system/writing';
import { compileProject } from '../../tasks/compile-project';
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
  async run(flags, { words }) {
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const failures = new Failures();
    const results = await compileProject(project, { ...flags, warn }, failures);
    for (const result of results) {
      if (result instanceof PoSyncError) warnOf(result);
      else if (Buffer.isBuffer(result)) print(result);
      else printLines([`${result.target}: ${result.wasWritten ? 'compiled' : 'up to date'}`]);
    }
    return failures.status(results.some((result) => result instanceof PoSyncError));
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
