import type { Entry } from '../../catalog/entry';
import { cached, firstWhere, groupBy, once } from '../../common/collections';
import { unframe } from '../text/frame';
import { QUOTE } from '../text/tokens';
import { EXAMPLES, LOWER_CASE, NAME, NO_ENDING } from '../weights';

const FULL_WIDTH: Record<string, string> = { '.': '。', ':': '：', '!': '！', '?': '？', ';': '；' };

/** The scripts that have a full stop of their own, or none. */
const FULL_STOPS: readonly (readonly [RegExp, string])[] = [
  [/[\p{sc=Thai}\p{sc=Lao}]/u, ''],
  [/[\p{sc=Bengali}\p{sc=Devanagari}\p{sc=Gurmukhi}\p{sc=Oriya}]/u, '।'],
  [/\p{sc=Armenian}/u, '։'],
  [/\p{sc=Ethiopic}/u, '።'],
  [/\p{sc=Khmer}/u, '។'],
  [/\p{sc=Myanmar}/u, '။'],
];

function endingInScript(ending: string, text: string): string {
  if (/[\u3040-\u9fff]/.test(text)) return FULL_WIDTH[ending] ?? ending;
  return ending === '.' ? (FULL_STOPS.find(([script]) => script.test(text))?.[1] ?? ending) : ending;
}

function mostCommon(values: readonly string[]): string | undefined {
  return [...groupBy(values, (value) => value)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

/** How a catalog's translators write, as their finished work shows. No language is known by name. */
export class Habits {
  /** All source texts in one string, which is far quicker to search than the entries are. */
  private readonly sources = once(() => {
    let end = 0;
    const ends = this.entries.map(({ id }) => {
      end += id.length + 1;
      return end;
    });
    return { ends, text: `${this.entries.map(({ id }) => id).join('\0')}\0` };
  });

  constructor(private readonly entries: readonly Entry[]) {}

  private readonly endings = cached((ending: string) => {
    const examples = this.examples(`${ending}\0`, ({ id }) => unframe(id).ending === ending);
    const found = examples.map((text) => unframe(text).ending);
    const written = found.filter((each) => each !== '');
    const leavesItOut =
      ending === '.' && found.length >= NO_ENDING.examples && written.length <= found.length * NO_ENDING.exceptions;
    return leavesItOut ? '' : mostCommon(written);
  });

  /** The blank, if any, that stands before a colon, a question mark or an exclamation mark anywhere in a text. */
  private readonly spaceBeforeMarks = once(() => {
    const examples = [': ', '?\0', '!\0'].flatMap((piece) => this.examples(piece, () => true));
    return mostCommon(examples.flatMap((text) => /[^\s:]([ \u00a0\u202f]?)[:?!](?:\s|$)/.exec(text)?.[1] ?? [])) ?? '';
  });

  /** What opens a text that ends so, as ¿ does. */
  readonly openingFor = cached((ending: string): string => {
    const examples = /[?!]/.test(ending) ? this.examples(`${ending}\0`, () => true) : [];
    return mostCommon(examples.map((text) => /[¿¡]/.exec(text)?.[0] ?? '')) ?? '';
  });

  /** The opening and the closing mark that stand for a source's quote, with any blanks inside them. */
  readonly quotesFor = cached((quote: string): readonly string[] => {
    const pair = new RegExp(`(${QUOTE.source}[ \u00a0\u202f]?)[^"«»“”„]+?([ \u00a0\u202f]?${QUOTE.source})`);
    const quoted = new RegExp(`(?:^|\\s)${quote}\\S`);
    const examples = this.examples(quote, ({ id }) => quoted.test(id) && !id.includes('='));
    return (
      mostCommon(examples.flatMap((text) => pair.exec(text.replace(/\w'\w/g, ''))?.slice(1).join('\0') ?? []))?.split(
        '\0',
      ) ?? []
    );
  });

  /** Whether translators leave a word as it is, as they do a product's name; undefined if they never met it. */
  readonly keeps = cached((word: string): boolean | undefined => {
    const whole = new RegExp(`(?<![\\w-])${word}(?![\\w-])`);
    const examples = /^\w+$/.test(word) ? this.examples(word, ({ id }) => whole.test(id), NAME.examples) : [];
    return examples.length > 0
      ? examples.filter((text) => whole.test(text)).length > examples.length * NAME.share
      : undefined;
  });

  /** Whether a text starts in lower case when its source does. A language that capitalises nouns does not. */
  readonly followsLowerCase = once(() => {
    const examples = this.examples('\0', ({ id }) => /^[a-z]+(?: [a-z]+)?$/.test(id));
    return (
      examples.length >= LOWER_CASE.examples &&
      examples.filter((text) => text[0] !== text[0]?.toLowerCase()).length <= examples.length * LOWER_CASE.exceptions
    );
  });

  /** The language's own form of a source's end punctuation: as this catalog writes it, or else as its script does. */
  endingFor(ending: string, text: string): string {
    if (ending === '') return '';
    return (
      this.endings(ending) ?? (/^[:;?!]/.test(ending) ? this.spaceBeforeMarks() : '') + endingInScript(ending, text)
    );
  }

  /** The first finished translations whose source holds the piece, and fits. */
  private examples(piece: string, fits: (entry: Entry) => boolean, count = EXAMPLES): string[] {
    const { text, ends } = this.sources();
    const found: string[] = [];
    for (let at = text.indexOf(piece); at >= 0 && found.length < count; at = text.indexOf(piece, at)) {
      const index = firstWhere(ends.length, (each) => (ends[each] as number) > at);
      const entry = this.entries[index];
      at = ends[index] ?? text.length;
      if (entry && fits(entry) && entry.finished) found.push(entry.translations[0] ?? '');
    }
    return found;
  }
}
