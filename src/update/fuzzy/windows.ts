/** msgmerge only considers candidates that share a run of this many characters with the new text. */
const WINDOW = 4;

/** Each run of four characters, repeats included; none for a shorter text. */
export function windowsOf(text: string): string[] {
  const windows: string[] = [];
  if (/[\ud800-\udfff]/.test(text)) {
    const characters = [...text];
    for (let at = 0; at + WINDOW <= characters.length; at++) windows.push(characters.slice(at, at + WINDOW).join(''));
  } else {
    for (let at = 0; at + WINDOW <= text.length; at++) windows.push(text.slice(at, at + WINDOW));
  }
  return windows;
}

export function countShared(windows: readonly string[], text: string): number {
  const own = new Set(windowsOf(text));
  let shared = 0;
  for (const window of windows) if (own.has(window)) shared++;
  return shared;
}
