import { gitBytes } from './plumbing';

/** One attribute's value for each path from the top: `set`, `unset`, `unspecified` or a name. */
export function attributeOf(
  name: string,
  paths: readonly string[],
  top: string,
  gitOptions: readonly string[] = [],
): Map<string, string> {
  const answer = gitBytes([...gitOptions, 'check-attr', '-z', '--stdin', name], top, paths.join('\0'));
  const fields = answer.toString().split('\0');
  return new Map(paths.map((path, index) => [path, fields[index * 3 + 2] ?? 'unspecified']));
}
