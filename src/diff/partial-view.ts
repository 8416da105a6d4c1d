import { decodeCatalog } from '../catalog/encoding/encoding';
import { messagesOf } from '../catalog/po-file';
import { escapeControls } from '../catalog/syntax/escapes';
import { parseCatalog } from '../dialects';
import { canonicalView, type ViewOptions } from './view';

/** Splits a text at blank lines, but not within conflict markers, as the sides of a conflict may hold whole entries. */
function paragraphsOf(text: string): string[] {
  const paragraphs = [''];
  let isInConflict = false;
  for (const line of text.split(/\r\n?|\n/)) {
    if (/^[<>]{7}/.test(line)) isInConflict = line[0] === '<';
    if (line.trim() === '' && !isInConflict) paragraphs.push('');
    else paragraphs[paragraphs.length - 1] += `${line}\n`;
  }
  return paragraphs.filter(Boolean);
}

function isReadable(paragraph: string): boolean {
  try {
    parseCatalog(paragraph, undefined, { onWarning() {} });
    return true;
  } catch {
    return false;
  }
}

/**
 * Gives the view of a broken catalog's readable entries, followed by the rest as it is. Undefined if no message is
 * readable.
 */
export function partialView(bytes: Uint8Array, options: ViewOptions): string | undefined {
  const [sound, broken]: [string[], string[]] = [[], []];
  for (const paragraph of paragraphsOf(decodeCatalog(bytes, undefined, () => {}).text))
    (isReadable(paragraph) ? sound : broken).push(paragraph);
  const file = parseCatalog(sound.join('\n'), undefined, { onWarning() {} });
  if (messagesOf(file).length === 0) return undefined;
  return [canonicalView(file, options), ...broken.map(escapeControls)].join('\n');
}
