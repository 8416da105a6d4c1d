import type { MarkupError } from './language';

export interface Tag {
  readonly name: string;
  readonly role: 'opens' | 'closes' | 'empty';
  readonly spelling: string;
  readonly at: number;
}

/** The first place where tags do not pair up. One slip upsets all that follow, so the rest would only be noise. */
export function nestingError(
  tags: readonly Tag[],
  spell = (inner: string): string => `<${inner}>`,
): MarkupError | undefined {
  const open: Tag[] = [];
  for (const tag of tags) {
    if (tag.role === 'opens') open.push(tag);
    if (tag.role !== 'closes') continue;
    const last = open.pop();
    const { at, spelling, name } = tag;
    if (!last) return { at, spelling, problem: 'closes nothing', remedy: `open it with ${spell(name)}, or remove it` };
    if (last.name !== name)
      return {
        at,
        spelling,
        problem: `stands where ${spell(last.name)} is open`,
        remedy: `write ${spell(`/${last.name}`)} first`,
        replacement: tags.some((each) => each.name === name && each.role === 'opens')
          ? undefined
          : spell(`/${last.name}`),
      };
  }
  const [last, before] = [open.at(-1), open.at(-2)];
  if (!last) return undefined;
  const { at, spelling, name } = last;
  return before?.name === name
    ? {
        at,
        spelling,
        problem: 'opens again where it should close',
        remedy: `write ${spell(`/${name}`)}`,
        replacement: spelling === spell(name) ? spell(`/${name}`) : undefined,
      }
    : { at, spelling, problem: 'is never closed', remedy: `close it with ${spell(`/${name}`)}` };
}
