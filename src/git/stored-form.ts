import { basename, isAbsolute } from 'node:path';
import { gitLine, spawnGit } from './plumbing';

/**
 * The file as git would compare it without a textconv. Git hands over the checked-out form, which differs from that
 * under autocrlf or a filter. Undefined if the file is already so.
 */
export function storedForm(file: string): Buffer | undefined {
  // A blob comes as a temporary file that has kept only its base name.
  const isWorkFile = !isAbsolute(file);
  const pathspec = isWorkFile
    ? `:(literal)${file}`
    : `:(top,glob)**/${basename(file).replace(/^\w{6}_|(?=[*?[\\])/g, (found) => (found ? '*' : '\\'))}`;
  const hash = (...options: string[]): string | undefined => gitLine(['hash-object', ...options, '--', file]);
  const asItIs = hash('--no-filters');
  const tracked = Array.from(
    (gitLine(['--no-literal-pathspecs', 'ls-files', '-z', '--stage', '--eol', '--', pathspec]) ?? '').matchAll(
      / (\w+) \d\ti\/(\S*)[^\t]*\t([^\0]*)\0/g,
    ),
    ([, id, ends, path]) => ({ id, path, keepsCr: ends === 'crlf' || ends === 'mixed' }),
  );
  if (tracked.some(({ id, keepsCr }) => id === asItIs || (isWorkFile && keepsCr))) return undefined;
  for (const { path } of tracked) {
    const id = hash(`--path=${path}`);
    if (!id || id === asItIs) return undefined;
    if (isWorkFile) hash('-w');
    const { status, stdout } = spawnGit(['cat-file', 'blob', id]);
    if (status === 0) return stdout;
  }
  return undefined;
}
