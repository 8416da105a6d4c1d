/** Controls, and the characters that reorder or break the text around them. */
const ACTIVE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const NAMES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

/** Spells out whatever a terminal would act on, so that the text stays one line of text. */
export function inert(text: string): string {
  return text.replace(ACTIVE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return NAMES[character] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
  });
}
