import type { Previous } from '../catalog/content';
import type { Entry } from '../catalog/entry';
import type { Carried } from './carry-edit';
import { carryEdit } from './carry-edit';
import { Habits } from './habits';
import { sourceOfText } from './memory';
import { SourcePool } from './source-pool';

export interface Adapted extends Omit<Carried, 'text'> {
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
    // An earlier guess has had the edit up to its own source carried over already.
    const asGuessed = source === from ? undefined : this.adaptForms(from, from, message);
    return asGuessed && asGuessed.done > (asNamed?.done ?? 0)
      ? { ...asGuessed, cost: asNamed?.cost ?? asGuessed.cost }
      : asNamed;
  }

  private adaptForms({ id = '', plural }: Previous, { translations }: Entry, message: Entry): Adapted | undefined {
    const isPlural = message.plural !== undefined;
    const asSingular = (text: string) => this.carry(id, message.id, text, isPlural);
    const asPlural = (text: string) => this.carry(plural ?? id, message.plural ?? '', text, true);
    const forms = (isPlural ? translations : translations.slice(0, 1)).map((text, form) => {
      if (text === '') return { text, cost: 0, done: 0 };
      if (!isPlural) return asSingular(text);
      // The first form is the singular, unless it is the only one or also stands for 21.
      return form === 0 && (translations.length > 1 || plural === undefined)
        ? (asSingular(text) ?? asPlural(text))
        : asPlural(text);
    });
    return forms[0] && forms.every((form) => form !== undefined)
      ? { ...forms[0], translations: forms.map(({ text }) => text) }
      : undefined;
  }

  private carry(before: string, after: string, text: string, isPluralForm: boolean): Carried | undefined {
    const edit = this.pool.pairOf(before, after).edit();
    return edit && carryEdit(edit, text, this.habits, isPluralForm);
  }
}
