import { errorsAt, type MarkupError, type MarkupLanguage, type Piece, type Reading, without } from './language';
import { nestingError, type Tag } from './nesting';

const VOID = /^(?:br|hr|img|input|wbr|meta|link)$/;
/** Names that are hardly ever a stand-in for an argument, as `<file>` is. */
const COMMON = /^(?:a|b|i|u|p|em|strong|span|small|big|tt|sub|sup|div|ul|ol|li|kbd|h[1-6])$/;
const TAG = /<(\/?)([A-Za-z][\w:.-]{0,60})((?:\s[^<>]{0,2000})?\/?)>/g;
const ATTRIBUTE =
  /\s*(?:([A-Za-z_:@][\w:.-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'“”„‘’«»=`\\]+)))?|%\(\w+\)s|%(?:\d\$)?s|\{\w*\})/y;
const ENTITY = /&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z][A-Za-z\d]{1,30});/g;
const USUAL_ENTITY =
  /^&(?:#.*|amp|lt|gt|quot|apos|nbsp|shy|copy|reg|trade|euro|deg|times|middot|bull|hellip|[mn]dash|[lr]aquo|[lrb]dquo|[lr]squo|sbquo|[lr]arr|thinsp|zwn?j|lrm|rlm|szlig|(?:[AaOo][Ee])lig|i(?:excl|quest)|ord[fm]|[A-Za-z](?:acute|grave|circ|uml|tilde|cedil|ring|slash|caron));$/;

interface Element extends Tag {
  readonly attributes: string;
}

function elementsOf(text: string): Element[] {
  return Array.from(text.matchAll(TAG), ({ 0: spelling, 1: slash, 2: given = '', 3: rest = '', index }) => {
    const name = given.toLowerCase();
    const role = VOID.test(name) || rest.endsWith('/') ? 'empty' : slash ? 'closes' : 'opens';
    return { name, role, spelling, at: index, attributes: rest.replace(/\/$/, '').trimEnd() };
  });
}

/** A tag's attributes by name, or undefined if they cannot be read. */
function attributesOf({ attributes }: Element): Map<string, string | undefined> | undefined {
  const found = new Map<string, string | undefined>();
  for (ATTRIBUTE.lastIndex = 0; ATTRIBUTE.lastIndex < attributes.length; ) {
    const [whole, name, double, single, bare] = ATTRIBUTE.exec(attributes) ?? [];
    if (whole === undefined) return undefined;
    if (name) found.set(name.toLowerCase(), double ?? single ?? bare);
  }
  return found;
}

/**
 * The elements that are really markup, and no stand-in such as `<file>`. An end tag, an attribute or a well-known name
 * shows that.
 */
function markupAmong(elements: readonly Element[], source: Reading | undefined): Element[] {
  const names = new Set(source?.pieces.flatMap(({ kind, key }) => (kind === 'tag' ? key : [])));
  for (const { name, role, attributes } of elements) if (role !== 'opens' || /=["']/.test(attributes)) names.add(name);
  return elements.filter(({ name }) => names.has(name) || (names.size > 0 && COMMON.test(name)));
}

function piecesOf(element: Element, errors: MarkupError[]): Piece[] {
  const { name, role, spelling, at } = element;
  const attributes = attributesOf(element);
  if (!attributes || (role === 'closes' && attributes.size > 0))
    errors.push({
      at,
      spelling,
      problem: 'has a broken attribute',
      remedy: 'write name="value", with a pair of straight quotes',
    });
  const targets = ['href', 'src'].flatMap((each) => {
    const value = attributes?.get(each);
    if (value === undefined) return [];
    const found = new RegExp(`(?<=\\s)${each}\\s*=\\s*(["']?)`, 'i').exec(spelling);
    const [start, opening, quote] = [at + (found?.index ?? 0), found?.[0] ?? '', found?.[1] ?? ''];
    const copied = { at: start + opening.length, spelling: value };
    return { kind: each, key: value, spelling: opening + value + quote, at: start, copied, isTarget: true };
  });
  return role === 'closes' ? [] : [{ kind: 'tag', key: name, spelling: `<${name}>`, at }, ...targets];
}

/** Finds what is left of a tag that lost a bracket or gained a space. */
function remnantErrors(rest: string, names: readonly string[]): MarkupError[] {
  const name = `(?:${names.map((each) => each.replaceAll('.', '\\.')).join('|')})`;
  const remnant = new RegExp(
    `< ?(?:[/\\\\] ?)?${name} ?/?>|</ ?${name}(?!\\w)|<${name}(?=\\s+[\\w-]+=|[^\\w\\s>-]|$)|<${name}[a-z]+=|/${name}>`,
    'gi',
  );
  return errorsAt(rest, remnant, 'is no valid tag', 'write it as the source does, with both brackets and no space');
}

function entityErrors(text: string, source: Reading): MarkupError[] {
  const known = new Set(source.pieces.flatMap(({ kind, spelling }) => (kind === 'entity' ? spelling : [])));
  const unknown = errorsAt(text, ENTITY, 'is no known entity', 'write the character itself').filter(
    ({ spelling }) => !known.has(spelling) && !USUAL_ENTITY.test(spelling),
  );
  const broken = errorsAt(
    text,
    /& ?(?:amp|lt|gt|quot|nbsp)(?: ;|(?![\w;]))|& (?:amp|lt|gt|quot|nbsp);/g,
    'is a broken entity',
    'write it with no space, and end it with ;',
  ).filter(({ spelling }) => !new RegExp(`${spelling}(?![\\w;])`).test(source.text ?? ''));
  const bare =
    known.has('&amp;') && !/&(?![#\w]+;)/.test(source.text ?? '')
      ? errorsAt(text, /&(?![#\w]{1,32};)/g, 'starts no entity', 'write &amp;').map((error) => ({
          ...error,
          replacement: text[error.at + 1] === ' ' ? '&amp;' : undefined,
        }))
      : [];
  return [...unknown, ...broken, ...bare];
}

/** HTML, XML and Pango's markup, as far as a fragment shows them. */
export const HTML: MarkupLanguage = {
  name: 'markup',
  read(text, source) {
    const elements = markupAmong(elementsOf(text), source);
    const errors: MarkupError[] = [];
    const pieces = elements.flatMap((element) => piecesOf(element, errors));
    const rest = without(text, elements);
    const names = [
      ...new Set((source?.pieces ?? pieces).flatMap(({ kind, key }) => (kind === 'tag' ? key : []))),
    ].slice(0, 50);
    if (names.length > 0) errors.push(...remnantErrors(rest, names).slice(0, 1));
    errors.push(...[nestingError(elements) ?? []].flat());
    if (source) errors.push(...entityErrors(rest, source).slice(0, 1));
    const entities = Array.from(rest.matchAll(ENTITY), ({ 0: spelling, index }) => ({
      kind: 'entity',
      key: '',
      spelling,
      at: index,
    }));
    return { text: rest, errors, pieces: [...pieces, ...entities] };
  },
  repairs: [
    [/<(?: \/ ?|\/ )br ?>/g, '<br />'],
    [/< ?\/ ?([A-Za-z][\w:-]{0,60}) ?>/g, '</$1>'],
    [/< ([A-Za-z][\w:-]{0,60}) ?>/g, '<$1>'],
    [/<\\([A-Za-z][\w:-]{0,60})>/g, '</$1>'],
    [/(?<![<\s])\/([A-Za-z][\w:-]{0,60})>/g, '</$1>'],
    [/<\/([A-Za-z][\w:-]{0,60})(?=$|[.,;!?<])/g, '</$1>'],
    [/& ?(amp|lt|gt|quot|nbsp) ?;/g, '&$1;'],
    [/(<[A-Za-z][^<>]{0,500}?\s[\w-]{1,40}=)[“”„«]([^<>"“”„«»]{0,2000})[“”»]/g, '$1"$2"'],
    [/(<[A-Za-z][^<>]{0,500}?\s[\w-]{1,40}=)[‘’‚]([^<>'‘’]{0,2000})[‘’]/g, "$1'$2'"],
  ],
};
