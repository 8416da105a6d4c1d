import { writeFileSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { shellQuote } from '../../common/shell';
import { kindOf } from '../../project/listing';
import { readList } from '../../project/lists';
import type { ExtractStep } from '../../project/settings';
import { TemporaryFolder } from '../../system/cleanup';
import { withFile } from '../../system/files';
import { type Failure, runShellCommand, type ShellOptions } from '../../system/shell-command';
import { filesOf, placeStandIns, type StepFiles } from './files';
import { pythonFor } from './python';

const forShell = (path: string): string => path.replaceAll(sep, '/');

function writeInto(scratch: string, name: string, text: string): string {
  const path = join(scratch, name);
  withFile('write', path, () => writeFileSync(path, text));
  return forShell(path);
}

/** The arguments that hand the files to a program: a list in a file for xgettext, and the names for any other. */
function fileArguments(program: string, { present, unbuilt, all }: StepFiles, scratch: string): string[] {
  const asPath = (name: string): string => name.replace(/^[-#]/, './$&');
  if (basename(program) !== 'xgettext') return present.map(asPath);
  const folders = unbuilt.size > 0 ? ['.', forShell(placeStandIns(unbuilt, scratch))] : [];
  const list = writeInto(scratch, 'files', all.map((name) => `${asPath(name)}\n`).join(''));
  return [...folders.map((folder) => `--directory=${folder}`), `--files-from=${list}`];
}

/** The program to start for a step. `python3` stands for whichever Python here has the modules of the step's script. */
function programOf({ program, arguments: [script = ''] = [] }: ExtractStep, folder: string): string {
  if (program !== 'python3') return program;
  const python = pythonFor(kindOf(resolve(folder, script)) === 'file' ? readList(resolve(folder, script)) : '');
  return 'program' in python ? python.program : program;
}

async function runStep(step: ExtractStep, way: string, options: ShellOptions): Promise<Failure | undefined> {
  const cwd = resolve(options.cwd, way);
  if (kindOf(cwd) !== 'folder') return { reason: `could not start, as the folder ${way} is not there`, output: '' };
  if (step.filesFrom && kindOf(resolve(cwd, step.filesFrom)) !== 'file')
    return { reason: `could not start, as the list ${step.filesFrom} is not there`, output: '' };
  const files = step.files || step.filesFrom ? filesOf(step, options.cwd, cwd) : undefined;
  if (files?.all.length === 0) return { reason: `did not start, as no file is there for ${step.program}`, output: '' };
  const scratch = new TemporaryFolder('step');
  try {
    const words = [
      programOf(step, cwd),
      ...(step.arguments ?? []),
      ...(files ? fileArguments(step.program, files, scratch.path) : []),
    ];
    // The shell only finds and starts the program, which on Windows may be a script. Every word is quoted.
    const script = writeInto(scratch.path, 'extract', `${words.map(shellQuote).join(' ')}\n`);
    const env = { ...(options.env ?? process.env), ...step.environment };
    const failure = await runShellCommand(`. ${shellQuote(script)}`, { ...options, cwd, env });
    return failure && { ...failure, output: failure.output.replaceAll(`${script}: `, '') };
  } finally {
    scratch.remove();
  }
}

/** Runs the setting "extract" in either form, from the folder of the settings. It stops at the first step that fails. */
export async function runExtraction(
  extract: string | readonly ExtractStep[],
  options: ShellOptions,
): Promise<Failure | undefined> {
  if (typeof extract === 'string') return runShellCommand(extract, options);
  for (const step of extract) {
    for (const way of [step.folder ?? '.'].flat()) {
      const failure = options.signal?.aborted
        ? { reason: 'was stopped', output: '' }
        : await runStep(step, way, options);
      if (failure) return failure;
    }
  }
  return undefined;
}
