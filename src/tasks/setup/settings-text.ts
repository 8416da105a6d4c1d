import { findNodeAtLocation, parseTree } from 'jsonc-parser/lib/esm/main.js';
import type { Settings } from '../../project/settings';

/** Formats a value as lines of JSON. A list of strings stays on one line, and an object gets a line for each key. */
function linesOf(value: unknown, indent: string): string[] {
  const isObject = (each: unknown): each is object => typeof each === 'object' && each !== null && !Array.isArray(each);
  const block = (open: string, items: readonly string[][], close: string): string[] => [
    open,
    ...withCommas(items).map((line) => indent + line),
    close,
  ];
  if (isObject(value)) return block('{', propertiesOf(value, indent), '}');
  if (!Array.isArray(value)) return [JSON.stringify(value)];
  if (!value.some(isObject)) return [`[${value.map((each) => JSON.stringify(each)).join(', ')}]`];
  return block(
    '[',
    value.map((each) => linesOf(each, indent)),
    ']',
  );
}

const withCommas = (items: readonly string[][]): string[] =>
  items.flatMap((lines, at) => (at < items.length - 1 ? lines.with(-1, `${lines.at(-1)},`) : lines));

const propertiesOf = (object: object, indent: string): string[][] =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const [first, ...rest] = linesOf(value, indent);
      return [`${JSON.stringify(key)}: ${first}`, ...rest];
    });

/**
 * Inserts settings into the text of a JSON file. They go first in their object, so that the existing lines stay as they
 * are.
 *
 * @param place The keys that lead to that object.
 */
export function withSettings(text: string, settings: Settings, place: readonly string[]): string {
  // A space stands in for a byte order mark, so that all offsets hold.
  const root = parseTree(text.replace(/^\uFEFF/, ' '));
  const object = root && findNodeAtLocation(root, [...place]);
  if (!object) return text;
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const margin = eol + indent.repeat(place.length);
  const added = withCommas(propertiesOf(settings, indent)).map((line) => margin + indent + line);
  const rest = object.children?.length
    ? `,${text.slice(object.offset + 1)}`
    : `${margin}}${text.slice(object.offset + object.length)}`;
  return text.slice(0, object.offset + 1) + added.join('') + rest;
}
