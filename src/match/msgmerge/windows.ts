/** msgmerge only considers candidates that share a run of this many characters with the new text. */
const WINDOW = 4;
const SURROGATE = /[\ud800-\udfff]/;
/** Below this length, searching the text for each window is quicker than listing its own. */
const SEARCHABLE = 500;

/** Each run of four characters, repeats included; none for a shorter text. */
export function windowsOf(text: string): string[] {
  const characters = SURROGATE.test(text) ? [...text] : undefined;
  const windows: string[] = [];
  for (let at = 0; at + WINDOW <= (characters ?? text).length; at++) {
    windows.push(characters ? characters.slice(at, at + WINDOW).join('') : text.slice(at, at + WINDOW));
  }
  return windows;
}

export function countShared(windows: readonly string[], text: string): number {
  const own = text.length > SEARCHABLE ? new Set(windowsOf(text)) : undefined;
  let shared = 0;
  for (const window of windows) if (own ? own.has(window) : text.includes(window)) shared++;
  return shared;
}

/** Whether a candidate qualifies. For a text too short to have windows, all do. */
export function shareWindow(text: string, candidate: string): boolean {
  // Similar texts nearly always share one of their first windows.
  for (let at = 0; at < 40 && at + WINDOW <= text.length; at++) {
    const window = text.slice(at, at + WINDOW);
    if (candidate.includes(window) && !SURROGATE.test(window)) return true;
  }
  const windows = windowsOf(text);
  return windows.length === 0 || countShared(windows, candidate) > 0;
}
