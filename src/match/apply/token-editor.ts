import { NONE } from '../../common/collections';
import { groupsOf } from '../edit/change-groups';
import type { SourceEdit, TokenChange } from '../edit/source-edit';
import { costOf, sumOfWeights } from '../judge/cost';
import type { Token } from '../text/tokens';
import { isPlaceholder } from '../text/tokens';
import { alignTokens } from './alignment';
import type { Habits } from './habits';

const MARKUP = /^[`*_"]$/;

const isBlank = (token: Token | undefined): boolean => token?.kind === 'space';
const isProse = ({ kind }: Token): boolean => kind === 'word';
/** Each language has its own commas, hyphens, apostrophes and blanks. */
const isSpelling = ({ kind, key }: Token): boolean => kind === 'space' || /^[,;"-]$/.test(key);

/** Makes in a translation those changes of its source that need no translator. */
export class TokenEditor {
  cost = 0;
  done = 0;
  private readonly places: Int32Array;
  /** What each token of the translation becomes, and what comes before it; the last is for the end. */
  private readonly becomes: (readonly Token[])[];
  private readonly before: (readonly Token[])[] = [];

  constructor(
    private readonly edit: SourceEdit,
    private readonly tokens: readonly Token[],
    private readonly habits: Habits,
  ) {
    this.places = alignTokens(edit.before.tokens, tokens);
    this.becomes = tokens.map((token) => [token]);
    // A placeholder that stays may be another argument now, and a part of a name may have another case.
    edit.kept.forEach((token, at) => {
      const isInName = token?.kind === 'word' && edit.before.tokens[at - 1]?.key === '-' && this.placeOf(at - 2) >= 0;
      if (token && (token.argument || isInName) && this.placeOf(at) >= 0) this.becomes[this.placeOf(at)] = [token];
    });
    for (const group of groupsOf(edit)) this.applyGroup(group);
  }

  get result(): Token[] {
    const result: Token[] = [];
    for (let at = 0; at <= this.tokens.length; at++)
      result.push(...(this.before[at] ?? NONE), ...(this.becomes[at] ?? NONE));
    return result;
  }

  private placeOf(at: number): number {
    return this.places[at] ?? -1;
  }

  private applyGroup(group: readonly TokenChange[]): void {
    const removedBy = ({ start, end }: TokenChange): readonly Token[] => this.edit.before.tokens.slice(start, end);
    const saved = group.length > 1 ? { becomes: [...this.becomes], before: [...this.before] } : undefined;
    if (group.every((change) => this.applyWhole(change, removedBy(change)))) {
      for (const change of group) this.done += sumOfWeights(removedBy(change)) + sumOfWeights(change.added);
      return;
    }
    if (saved) Object.assign(this, saved);
    for (const change of group) {
      const applied = this.applyParts(change, removedBy(change));
      const left = (tokens: readonly Token[]): Token[] => tokens.filter((token) => !applied.has(token));
      this.cost += costOf(left(removedBy(change)), left(change.added));
      this.done += sumOfWeights([...applied]);
    }
  }

  /** Whether a token can stand in the translation as it is. Capitals alone may be a word that is shouted. */
  private staysVerbatim(token: Token, replacesName: boolean): boolean {
    if (isProse(token)) return replacesName && this.habits.keeps(token.text) === true;
    return !/^[A-Z]{4,}$/.test(token.text) || (this.habits.keeps(token.text) ?? replacesName);
  }

  private applyWhole({ start, end, added }: TokenChange, removed: readonly Token[]): boolean {
    if ([...removed, ...added].every(isSpelling)) return this.applySpelling(start, removed, added);
    const replacesName = removed.some(({ kind }) => kind === 'literal' || kind === 'word') && added.length === 1;
    const isThere = removed.every((token, at) => isBlank(token) || this.placeOf(start + at) >= 0);
    if (!isThere || !added.every((token) => this.staysVerbatim(token, replacesName))) return false;
    // A word that happens to stand in the translation may be needed there still.
    if (removed.some(isProse) && !added.some(({ kind }) => kind === 'word' || kind === 'literal')) return false;
    if (start === end) return this.insert(start, added);
    // The translation may have blanks of its own, as French has before a colon.
    const found = removed.flatMap((token, at) => (isBlank(token) ? [] : this.placeOf(start + at)));
    if (found.length === 0)
      return this.placeOf(start) >= 0 && this.replace(this.placeOf(start), this.placeOf(start), added);
    let [first, last] = [found[0] as number, found.at(-1) as number];
    const between = this.tokens.slice(first, last + 1).filter((token) => !isBlank(token));
    if (found.some((place, at) => place <= (found[at - 1] ?? -1)) || between.length !== found.length) return false;
    const isJoined = (at: number): boolean => /^['’-]$/.test(this.tokens[at]?.text ?? '') && !this.places.includes(at);
    if (added.length === 0 && (isJoined(first - 1) || isJoined(last + 1))) return false;
    // New markup takes the place of any that the translator had put around the word.
    const isOwnMarkup = (at: number): boolean => MARKUP.test(this.tokens[at]?.key ?? '') && !this.places.includes(at);
    if (MARKUP.test(added.at(-1)?.key ?? '') && added[0]?.kind === 'mark')
      while (isOwnMarkup(first - 1) && isOwnMarkup(last + 1)) [first, last] = [first - 1, last + 1];
    // A colon after a blank opens a role, and that blank stays.
    const isPunctuation = /^[:;!?]$/.test(removed[0]?.key ?? '') && !isBlank(this.edit.before.tokens[start - 1]);
    if ((isBlank(removed[0]) || isPunctuation) && isBlank(this.tokens[first - 1])) first--;
    if (isBlank(removed.at(-1)) && isBlank(this.tokens[last + 1])) last++;
    return this.replace(first, last, added);
  }

  /** Columns and line breaks follow the source, and quotes come and go beside what stays. */
  private applySpelling(start: number, removed: readonly Token[], added: readonly Token[]): boolean {
    const place = this.placeOf(start);
    const [old, now] = [removed[0], added[0]];
    if (removed.length + added.length === 1 && (old ?? now)?.key === '"')
      return old ? place >= 0 && this.replace(place, place, []) : this.insert(start, added);
    const own = this.tokens[place]?.text ?? '';
    const isColumn =
      removed.length + added.length === 2 && /^ {2,}$/.test(own) && /^ {4,}$/.test(`${old?.text}${now?.text}`);
    if (old && now && isColumn)
      return this.replace(place, place, [
        { ...now, text: ' '.repeat(Math.max(2, own.length + now.text.length - old.text.length)) },
      ]);
    const isVerbatim =
      removed.length > 0 &&
      removed.every(({ text }, at) => this.tokens[place + at]?.text === text && this.placeOf(start + at) >= 0);
    const touchesProse = [start - 1, start + removed.length].some((at) => this.edit.before.tokens[at]?.kind === 'word');
    const isLayout = [...removed, ...added].every(isBlank) || !touchesProse;
    return isVerbatim && isLayout && this.replace(place, place + removed.length - 1, added);
  }

  /** In a rewritten passage, each placeholder or literal takes the place of one of its kind. Gives those that were applied. */
  private applyParts({ start, end, added }: TokenChange, removed: readonly Token[]): Set<Token> {
    const applied = new Set<Token>();
    for (const kind of ['placeholder', 'literal']) {
      const olds = removed.flatMap((token, at) =>
        token.kind === kind ? { token, place: this.placeOf(start + at) } : [],
      );
      const news = added.filter((token) => token.kind === kind);
      const isOrdered = kind === 'placeholder' || olds.length === 1;
      if (olds.length !== news.length || !isOrdered) continue;
      olds.forEach(({ token, place }, nth) => {
        if (place >= 0 && this.replace(place, place, news.slice(nth, nth + 1)))
          applied.add(token).add(news[nth] as Token);
      });
    }
    // What was added after the last word, or taken away there, as with ": %s".
    const tail = (tokens: readonly Token[]): readonly Token[] => tokens.slice(tokens.findLastIndex(isProse) + 1);
    const [oldTail, newTail] = [tail(removed), tail(added)];
    const isOpen =
      [...oldTail, ...newTail].some((token) => isPlaceholder(token) && !applied.has(token)) &&
      ![...oldTail, ...newTail].some((token) => applied.has(token));
    // In mid-sentence, a placeholder that goes would leave its preposition behind.
    const isApart =
      !oldTail.some(isPlaceholder) || oldTail[0]?.kind === 'mark' || this.placeOf(end - 1) === this.tokens.length - 1;
    if (
      end === this.edit.before.tokens.length &&
      isOpen &&
      isApart &&
      this.applyWhole({ start: end - oldTail.length, end, added: newTail }, oldTail)
    )
      for (const token of [...oldTail, ...newTail]) applied.add(token);
    return applied;
  }

  private replace(first: number, last: number, added: readonly Token[]): boolean {
    this.becomes.fill([], first, last + 1);
    this.becomes[first] = this.localised(added);
    return true;
  }

  /** Beside a neighbour that stands in the translation too, or at either end. */
  private insert(at: number, added: readonly Token[]): boolean {
    const { tokens: source } = this.edit.before;
    const anchor = (index: number, beyond: number): number => {
      const solid = isBlank(source[index]) ? index + beyond : index;
      return this.placeOf(solid) >= 0 ? this.placeOf(index) : -1;
    };
    const [left, right] = [anchor(at - 1, -1), anchor(at, 1)];
    // Markup clings to what it encloses.
    const clingsRight = (at === 0 || isBlank(source[at - 1])) && !isBlank(added.at(-1));
    const clingsLeft =
      (at === source.length || isBlank(source[at])) && !isBlank(added[0]) && !added.some(isPlaceholder);
    const places = [
      clingsRight ? right : -1,
      !clingsRight && left >= 0 && (clingsLeft || at < source.length) ? left + 1 : -1,
      clingsLeft ? -1 : right,
      at === 0 ? 0 : at === source.length ? this.tokens.length : -1,
    ];
    const place = places.find((each) => each >= 0);
    if (place === undefined) return false;
    // The translator may have added markup or quotes here already.
    const beside = clingsRight ? place - 1 : place;
    const isOwn =
      added.every(({ kind }) => kind !== 'placeholder') &&
      added.some(({ key }) => MARKUP.test(key)) &&
      !this.places.includes(beside);
    const mark = isOwn && (clingsRight || clingsLeft) ? this.tokens[beside]?.key : undefined;
    if (mark === '"' && !/['’]/.test(this.tokens[beside]?.text ?? '')) return this.replace(beside, beside, added);
    if (mark !== undefined && MARKUP.test(mark)) return false;
    this.before[place] = [...(this.before[place] ?? []), ...this.localised(added)];
    return true;
  }

  private localised(added: readonly Token[]): readonly Token[] {
    const { tokens: source } = this.edit.after;
    return added.map((token) => {
      if (token.kind !== 'mark' || (token.key !== ':' && token.key !== '"')) return token;
      const at = source.indexOf(token);
      const [previous, next] = [source[at - 1], source[at + 1]];
      if (token.key === ':')
        return isBlank(next) && !isBlank(previous)
          ? { ...token, text: this.habits.endingFor(':', '').replace('：', ':') }
          : token;
      const opens = !previous || isBlank(previous) || previous.key === '(';
      const isInCode = source.some(({ key }) => key === '=' || key === '`');
      return {
        ...token,
        text: (isInCode ? undefined : this.habits.quotesFor(token.text)[opens ? 0 : 1]) ?? token.text,
      };
    });
  }
}
