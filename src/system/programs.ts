import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';

export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * The paths at which a program may lie. Relative folders on the PATH are left out, as they lead into the repository.
 */
export function candidatesFor(name: string, endings: readonly string[], PATH: string, system = path): string[] {
  const folders = PATH.split(system.delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  return folders
    .filter((folder) => system.isAbsolute(folder))
    .flatMap((folder) => endings.map((ending) => system.join(folder, name + ending)));
}

/** Where a program lies on the PATH. */
export function findProgram(name: string, windowsEndings = ['.exe', '.com', '.cmd', '.bat', '']): string | undefined {
  const endings = process.platform === 'win32' ? windowsEndings : [''];
  return candidatesFor(name, endings, process.env.PATH ?? '').find(isProgram);
}

/** What to start for a program's name. Windows would search the current folder first, where a commit can put one. */
export function programPath(name: string): string {
  if (process.platform !== 'win32') return name;
  return findProgram(name, ['.exe']) ?? path.join(process.execPath, `${name}.exe`);
}
