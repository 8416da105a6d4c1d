// Step 3 of a guess: the source's edit is made in the translation, as far as that needs no translator.
//
//   Keep the last 10 reports.          →  Keep the last 20 old reports:
//   Die letzten 10 Berichte behalten.  →  Die letzten 20 Berichte behalten:
//
// This file picks the source for each plural form, and adapt-text.ts gives one form its new frame: here the colon, as
// habits.ts finds it written in this catalog. token-editor.ts finds "10" through alignment.ts and puts "20" there.
// "old" needs a translator, and stays as the cost.
import type { Previous } from '../../catalog/content';
import type { Entry } from '../../catalog/entry';
import { sourceOfText } from '../find/memory';
import { SourcePool } from '../find/source-pool';
import type { AdaptedText } from './adapt-text';
import { adaptText } from './adapt-text';
import { Habits } from './habits';

export interface Adapted extends Omit<AdaptedText, 'text'> {
  readonly translations: readonly string[];
}

/** Makes an entry's translation, in all its forms, fit for another message. */
export class Adapter {
  private readonly habits: Habits;

  /** @param examples Show how the catalog's translators write. */
  constructor(
    examples: readonly Entry[],
    private readonly pool = new SourcePool(),
  ) {
    this.habits = new Habits(examples);
  }

  /** Undefined if the placeholders cannot be made to fit. */
  adapt(from: Entry, message: Entry): Adapted | undefined {
    const source = sourceOfText(from);
    const asNamed = this.adaptForms(source, from, message);
    // An earlier guess has had the edit up to its own source applied already.
    const asGuessed = source === from ? undefined : this.adaptForms(from, from, message);
    return asGuessed && asGuessed.done > (asNamed?.done ?? 0)
      ? { ...asGuessed, cost: asNamed?.cost ?? asGuessed.cost }
      : asNamed;
  }

  private adaptForms({ id = '', plural }: Previous, { translations }: Entry, message: Entry): Adapted | undefined {
    const isPlural = message.plural !== undefined;
    const asSingular = (text: string) => this.adaptForm(id, message.id, text, isPlural);
    const asPlural = (text: string) => this.adaptForm(plural ?? id, message.plural ?? '', text, true);
    const forms = (isPlural ? translations : translations.slice(0, 1)).map((text, form) => {
      if (text === '') return { text, cost: 0, done: 0 };
      if (!isPlural) return asSingular(text);
      // The first form is the singular, unless it is the only one or also stands for 21.
      return form === 0 && (translations.length > 1 || plural === undefined)
        ? (asSingular(text) ?? asPlural(text))
        : asPlural(text);
    });
    return forms[0] && forms.every((form) => form !== undefined)
      ? { cost: forms[0].cost, done: forms[0].done, translations: forms.map(({ text }) => text) }
      : undefined;
  }

  private adaptForm(before: string, after: string, text: string, isPluralForm: boolean): AdaptedText | undefined {
    const edit = this.pool.pairOf(before, after).edit();
    return edit && adaptText(edit, text, this.habits, isPluralForm);
  }
}
