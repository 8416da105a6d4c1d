import type { Dialect } from '../../catalog/dialect';
import { describeEntry, type Entry } from '../../catalog/entry';
import { syntaxOf } from '../../dialects';
import type { DocumentKind } from '../documents';
import { isCompiled, type RawFinding, type TextProblem, textFinding } from '../rules';
import { BBCODE, hasBbcode } from './bbcode';
import { worstDifference } from './compare';
import { HTML } from './html';
import { ICU_BRANCHES } from './icu-branches';
import { type MarkupLanguage, without } from './language';
import { codeSpansOf, MARKDOWN, MARKDOWN_LINKS } from './markdown';
import { NUMBERED_TAGS } from './numbered-tags';
import { ADDRESSES, OPTIONS } from './plain';
import { repaired } from './repair';
import { type RestoreContext, restored } from './restore';
import { RST } from './rst';

export interface MarkupContext extends RestoreContext {
  readonly dialect: Dialect;
  /** The kind of document that a message is a paragraph of, if it is one. */
  documentOf(entry: Entry): DocumentKind | undefined;
  /** The message with its source text in the place of a key. */
  worded(entry: Entry): Entry;
}

const MAY_HAVE_MARKUP = /[<&`*|\]{]|--[a-z]|:\/\//;
const DOCUMENT_MARK = /[`*\]]/;
const ROLE = /(?:^|\s):[a-z][\w:-]{1,30}:`[^`]/;
const CHOICE = /,\s{0,9}(?:plural|select)/;
const TAG_OR_ENTITY = /<\/[A-Za-z]|\/>|<br|<[A-Za-z][^<>]{0,200}=["']|&#?\w+;/i;

function languagesOf(entry: Entry, source: string, context: MarkupContext): MarkupLanguage[] {
  const document = context.documentOf(entry) ?? (ROLE.test(source) ? 'rst' : undefined);
  // Only a block of code has line breaks, and that is not read for markup.
  if (document === 'rst') return source.includes('\n') ? [] : [RST];
  return [
    document === 'markdown' ? MARKDOWN : source.includes('](') && MARKDOWN_LINKS,
    /<\/?\d+\/?>/.test(source) && NUMBERED_TAGS,
    TAG_OR_ENTITY.test(source) && HTML,
    document !== 'markdown' && hasBbcode(source) && BBCODE,
    CHOICE.test(source) && syntaxOf(entry, context.dialect)?.name === 'ICU' && ICU_BRANCHES,
    document !== 'markdown' && source.includes('--') && OPTIONS,
    context.reportsDoubts && source.includes('://') && ADDRESSES,
  ].filter((language) => language !== false);
}

/** Blanks the code spans of a text, as a tag inside one is no markup. */
const withoutCode = (text: string): string => (text.includes('`') ? without(text, codeSpansOf(text).pieces) : text);

interface MarkupProblem extends TextProblem {
  readonly rule: 'markup' | 'lost-markup';
}

function problemAgainst(source: string, entry: Entry, text: string, context: MarkupContext): MarkupProblem | undefined {
  let doubt: MarkupProblem | undefined;
  for (const language of text === '' || text === source ? [] : languagesOf(entry, source, context)) {
    const [model, read] = language === HTML ? [withoutCode(source), withoutCode(text)] : [source, text];
    const difference = worstDifference(language, model, read);
    // Only the first doubt is reported, so no repair is sought for a later one.
    if (!difference || (difference.isDoubt && (doubt || !context.reportsDoubts))) continue;
    // Each branch of a choice has tags of its own, which the rule on placeholders follows.
    if (difference.isDoubt && language === NUMBERED_TAGS && CHOICE.test(source)) continue;
    const problem = {
      ...difference,
      about: `${language.name} in ${describeEntry(entry)}`,
      fix: read === text ? (restored(language, model, text, context) ?? repaired(language, model, text)) : undefined,
      isStrictFix: context.reportsDoubts,
    };
    if (!difference.isDoubt) return { ...problem, rule: 'markup' };
    doubt = { ...problem, rule: 'lost-markup' };
  }
  return doubt;
}

/** The rules `markup` and `lost-markup`. */
export function checkMarkup(entries: readonly Entry[], context: MarkupContext): RawFinding[] {
  const findings: RawFinding[] = [];
  for (const entry of entries) {
    if (!isCompiled(entry)) continue;
    const { id, plural } = context.worded(entry);
    entry.translations.forEach((text, form) => {
      if (!MAY_HAVE_MARKUP.test(plural ?? id) && !(DOCUMENT_MARK.test(text) && context.documentOf(entry))) return;
      const problem = problemAgainst(plural ?? id, entry, text, context);
      // A form may follow either source, so both must call for the finding, and for its repair.
      const asSingular = problem && plural !== undefined ? problemAgainst(id, entry, text, context) : problem;
      if (!problem || !asSingular) return;
      const fix = problem.fix === asSingular.fix ? problem.fix : undefined;
      findings.push(textFinding(problem.rule, entry, form, { ...problem, fix }));
    });
  }
  return findings;
}
