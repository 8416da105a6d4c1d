// Puts back a piece of the source's code or a role whose marks a translation has damaged, as in func:`pick` or 'make'.
import { escapeRegExp } from '../../common/patterns';
import { type Piece, type Reading, replacing } from './language';

const CODE_OR_ROLE = /^(?::[\w:.-]+:)?`+([^`<]+|[^`]*[^`>]|[^` ]+)`+$/;
/** Another role, whole or damaged, just before a piece. It may be the piece's own, and would be left as text. */
const ROLE_BEFORE = /:$|:\s?[\p{L}\p{M}.]+\s?:[^`]*$/u;
/** A quotation mark or backtick that would be left over after a piece. An apostrophe before an ending is none. */
const MARK_AFTER = /^['"´’`](?!\p{L})/u;
const QUOTED = [
  "''#''",
  "['‘´]#`+",
  "`+#['’´](?![A-Za-z])",
  `"#"`,
  `'#'`,
  '´#´',
  '“#”',
  '„#“',
  '‘#’',
  '« ?# ?»',
  '「#」',
];

/**
 * The translation with a piece of code or a role put back, where its text stands once: with backticks missing, or
 * in quotation marks. Plain text is never marked up, as it may be a word of the translator's language.
 */
export function withDamagedCopyRestored(text: string, lost: Piece, { errors, pieces }: Reading): string | undefined {
  const content = CODE_OR_ROLE.exec(lost.spelling)?.[1];
  if (!content) return undefined;
  const name = `(?<![A-Za-z\\d_])${escapeRegExp(content)}(?![A-Za-z\\d_])`;
  if (text.match(new RegExp(name, 'g'))?.length !== 1) return undefined;
  const role = /^:([\w:.-]+):/.exec(lost.spelling)?.[1];
  // Machine translation often moves the role's first colon to the word before it.
  const lead = role ? `(?:(?:: ?|(?<![\\w:]))${escapeRegExp(role)} ?:? ?|:)?` : '';
  const forms = [
    ...(role ? [] : QUOTED.map((form) => form.replace('#', () => name))),
    `${lead}\`+ ?${name} ?\`+`,
    `${lead}\`+${name}`,
    `${lead}${name}\`+`,
  ];
  const found = new RegExp(forms.join('|')).exec(text);
  if (!found) return undefined;
  // Where all markup is sound, code that holds the name and more is the translator's own.
  const isInside = ({ at, spelling }: Piece): boolean =>
    at <= found.index && found.index < at + spelling.length && spelling.length > found[0].length;
  if (errors.length === 0 && pieces.some(isInside)) return undefined;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  const near = before.slice(-40).replace(/:[\w:.-]+:`[^`]*`/g, '');
  if (
    (role && near.includes(`${role}:`)) ||
    ROLE_BEFORE.test(before.slice(-40)) ||
    /['"´]$/.test(before.replace(/\p{L}'$/u, '')) ||
    MARK_AFTER.test(after)
  )
    return undefined;
  const gap = found[0].startsWith(': ') && /\S$/.test(before) ? ' ' : '';
  return replacing(text, { at: found.index, spelling: found[0] }, gap + lost.spelling);
}
