import { errorsAt, type MarkupError, type MarkupLanguage, type Piece, type Reading, without } from './language';
import { type Inline, inlinesOf, withEscapesMarked } from './rst-inline';

/** Roles whose content is prose, or may be localised. Sphinx also finds a glossary term by its translation. */
const PROSE_ROLE = /^(?:term|dfn|abbr|guilabel|menuselection|samp|kbd|su[bp]|emphasis|strong|title|index|math|t)$/;
/** Roles that link to a name: Sphinx's own, and those of a domain such as `c:func`. Any other may only style its text. */
const LINKING_ROLE =
  /:|^(?:ref|doc|numref|any|download|func|meth|class|mod|attr|data|exc|const|obj|option|envvar|keyword|token|pep|rfc|issue)$/;
const TITLED = /^(.*?)(\s?)<([^<>]*)>$/s;
const GLUED = 'put a space, or a backslash and a space, between the markup and the word beside it';

/** Sphinx gives such a text a default role, which each project may set otherwise. */
export const SINGLE_BACKTICKS = 'text in single backticks';

const squeezed = (text: string): string => text.replace(/\s+/g, ' ').trim();

function pieceOf({ mark, role, suffix, content = '', spelling, at }: Inline): Piece | undefined {
  const target = TITLED.exec(content)?.[3];
  const name = target ?? content;
  const copied = { spelling: name, at: at + spelling.lastIndexOf(name + (target === undefined ? '`' : '>`')) };
  if (mark === '``') return { kind: 'literal', key: squeezed(content), spelling, at };
  if (mark === '|' && content === 'nbsp') return undefined;
  if (mark === '|') return { kind: 'substitution', key: content, spelling, at, isTarget: true };
  if (mark !== '`') return { kind: 'emphasis', key: '', spelling, at };
  if (role) {
    // These signs only change how the link is shown, and :meth: shows it as :func: does.
    const key = PROSE_ROLE.test(role) ? '' : squeezed(name).replace(/^[~!.]+|\(\)$/g, '');
    return {
      kind: `role :${role
        .toLowerCase()
        .replace(/^py:/, '')
        .replace(/^meth$/, 'func')}:`,
      key,
      spelling,
      at,
      copied,
      // After `!` the name is only shown, and links nowhere.
      isTarget: key !== '' && !name.startsWith('!') && LINKING_ROLE.test(role),
    };
  }
  if (suffix === '') return { kind: SINGLE_BACKTICKS, key: '', spelling, at };
  // Sphinx maps the names of references by their order, so those may be translated.
  return { kind: 'link', key: target?.includes('://') ? target.replace(/\s/g, '') : '', spelling, at, copied };
}

/**
 * Says what is wrong with one piece of inline markup. The usual cause is an end mark that touches a word: the markup
 * then runs on to the next end, and swallows the marks between.
 */
function errorIn({ mark, role, suffix, content, spelling, at }: Inline, before: string): MarkupError | undefined {
  const error = (problem: string, remedy: string): MarkupError => ({ at, spelling, problem, remedy });
  if (content === undefined)
    return mark === '|'
      ? undefined
      : error('is never closed', `close it with ${mark} right after the text, and ${GLUED}`);
  if (mark === '``')
    return /``|^`[^`]*$|^[^`]*`$/.test(content) && content !== '`'
      ? error('has backticks to spare, or runs into the next literal', `write two on each side, and ${GLUED}`)
      : undefined;
  if (mark !== '`')
    return /``|:`/.test(content)
      ? error('runs into other markup', `close it with ${mark} right after the text`)
      : undefined;
  if (/(?<!\\)`/.test(content)) return error('runs into other markup', `close it with one backtick, and ${GLUED}`);
  const [, title, gap, target] = TITLED.exec(content) ?? [];
  if (role && suffix) return error('is both a role and a link', 'remove the underscore');
  if (role === 'dfn' && target && gap) return error('shows its target as text', 'remove the part in <>');
  if (role)
    return /\s<[^<>]*$/.test(content) && !PROSE_ROLE.test(role)
      ? error('lacks its >', 'write `title <target>`')
      : undefined;
  if (suffix)
    return title && !gap && target?.includes('://')
      ? error('lacks the space before <', 'write `title <address>`_')
      : undefined;
  if (target?.includes('://')) return error('is no link without its underscore', 'write `title <address>`_');
  const lead = /:[a-z][\w:-]{1,30}(?::\s{0,3}|\s{0,3}:|)$|[a-z]{2,30}:$/.exec(before)?.[0];
  return lead
    ? {
        at: at - lead.length,
        spelling: lead + spelling,
        problem: 'is no role',
        remedy: 'write :role:`text`, with a space before it and none inside',
      }
    : undefined;
}

/** Finds the marks that Sphinx would not recognise as markup, and so would show to the reader. */
function leftoverErrors(rest: string, source: Reading | undefined): MarkupError[] {
  const has = (kind: string): boolean => !source || source.pieces.some((piece) => piece.kind === kind);
  return [
    ...errorsAt(rest, /(?<![\x01`])`+/g, 'is not read as markup', `pair it with no space inside, and ${GLUED}`),
    ...(has('emphasis')
      ? errorsAt(
          rest,
          /(?<![\x01*\w])\*{1,2}[^\s*\0][^*\0]{0,60}\*|(?<=\p{L})\*{1,2}\p{L}[^*\0]{0,60}\*|\*{1,2} \p{L}[^*\0]{0,60}\*/gu,
          'is not read as emphasis',
          `write no space inside it, and ${GLUED}`,
        )
      : []),
  ];
}

/** Finds a literal, role or link that has become plain single backticks. Those are valid, but the source has none. */
function demoted(pieces: readonly Piece[], source: Reading): MarkupError[] {
  const kind = SINGLE_BACKTICKS;
  if (source.pieces.some((piece) => piece.kind === kind)) return [];
  return pieces.flatMap(({ kind: own, at, spelling }) => {
    const model =
      own === kind ? source.pieces.slice(0, 200).find((piece) => piece.spelling.includes(spelling)) : undefined;
    const isLink = own === kind && source.pieces.slice(0, 200).some((piece) => piece.kind === 'link');
    return model || isLink
      ? {
          at,
          spelling,
          problem: 'has lost a part of its markup',
          remedy: `write ${model?.spelling ?? '`title`_'}`,
        }
      : [];
  });
}

/** Inline reStructuredText, with Sphinx's roles. */
export const RST: MarkupLanguage = {
  name: 'reStructuredText',
  isAlwaysRead: true,
  read(text, source) {
    const inlines = inlinesOf(text);
    const pieces = inlines.flatMap((inline) => (inline.content === undefined ? [] : (pieceOf(inline) ?? [])));
    const errors = inlines.flatMap(
      (inline) => errorIn(inline, text.slice(Math.max(0, inline.at - 40), inline.at)) ?? [],
    );
    const rest = without(withEscapesMarked(text), inlines);
    return {
      pieces,
      errors: [...errors, ...leftoverErrors(rest, source), ...(source ? demoted(pieces, source) : [])],
    };
  },
  repairs: [
    [/(:[a-z][\w:-]{1,30}:) {1,3}(?=`[^`\s])/g, '$1'],
    [/(:[a-z][\w:-]{1,30}) (?=:`[^`\s])/g, '$1'],
    [/(?<=[^\s`])(?=<https?:\/\/[^<>\s]{1,2000}>`_)/g, ' '],
    [/(?<=>`) (?=_{1,2}(?:[\s.,;:)]|$))/g, ''],
  ],
};
