import { parseLocale } from '../../catalog/locales';
import { parsePluralForms } from '../../catalog/plurals/plural-forms';
import { PoSyncError } from '../../common/errors';
import { slotsIn, startLocale } from '../../tasks/init';
import { defineCommand, Failures } from '../command';
import { openProject, text } from '../options';
import { printLines } from '../output';

export const init = defineCommand({
  name: 'init',
  operands: 'LOCALE...',
  summary: 'Start catalogs for new locales',
  example: 'de pt_BR',
  options: {
    template: text('Start from this template only'),
    'plural-forms': text('The Plural-Forms value, for a language that po-sync does not know'),
  },
  async run({ template, pluralForms }, { words }) {
    const odd = words.find((word) => !parseLocale(word));
    if (words.length === 0 || odd !== undefined) {
      throw new PoSyncError(
        'usage',
        `${odd === undefined ? 'no locale given' : `"${odd}" is not a locale`}; write one as de, pt_BR or sr@latin`,
      );
    }
    if (pluralForms !== undefined) parsePluralForms(pluralForms);
    const project = openProject([], {});
    const failures = new Failures();
    const jobs = slotsIn(project, template).flatMap((slot) => words.map((locale) => ({ slot, locale, name: locale })));
    const starts = await failures.writeEach(jobs, ({ slot, locale }) =>
      startLocale(project, slot, locale, pluralForms),
    );
    printLines(
      starts.map(
        ({ file, created, listedIn }) =>
          `${file}: ${created ? 'created' : 'already exists, left alone'}${listedIn ? `, and added to ${listedIn}` : ''}`,
      ),
    );
    return failures.status(starts.some(({ created }) => !created));
  },
});
