// The table of rules. After a change here, `npm run generate` writes rule-names.ts, schema.json and the manual's table.
import type { Entry } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { parseLocale } from '../catalog/locales';
import { messagesOf } from '../catalog/po-file';
import { withVariantsApart } from '../dialects/variants';
import { checkAccelerators } from './accelerators';
import { checkDialect, checkHeader } from './belonging';
import { checkCompiled } from './compiled';
import { checkEntries } from './entries';
import { checkGarbled, checkGarbledTexts, checkQuestionMarks } from './garbled';
import { checkLosses } from './losses';
import { checkMarkup } from './markup';
import { KnownSources } from './markup/known-sources';
import { checkUnsafe } from './markup/unsafe';
import { checkPlaceholders } from './placeholders';
import { checkPlurals } from './plurals';
import { checkAgainstTemplate, checkCompletion, checkState } from './progress';
import { checkReading, checkSeparators } from './reading';
import type { RawFinding, RuleName, Severity } from './rules';
import type { Subject } from './subject';

/** @param entries All of the catalog's, or the one that a person has just typed. */
export type Finder = (subject: Subject, entries: readonly Entry[]) => RawFinding[];

export interface Rule {
  /** By default; `strict` is a warning on request. */
  readonly severity: Severity | 'strict';
  /** Examples for the manual, in Markdown. */
  readonly bad: string;
  readonly good: string;
  /** Several rules may share one. A rule without it is found while the file is read, or in the files beside it. */
  readonly find?: Finder;
  readonly inTemplates?: true;
  /** Whether it also judges a single text before that is taken, or the function that does so. */
  readonly inText?: true | Finder;
}

const reading: Finder = ({ file, isTemplate }) => checkReading(file, isTemplate);
const ofEntries: Finder = ({ file }, entries) =>
  checkEntries(entries, file.dialect().leaves?.includes('obsolete-duplicates'));
const placeholders: Finder = (subject, entries) => checkPlaceholders(entries, subject.placeholders);
const dialect: Finder = ({ file }) => checkDialect(file);

const markup: Finder = ({ file, documentOf, worded, severityOf }, entries) =>
  checkMarkup(entries, {
    dialect: file.dialect(),
    documentOf,
    worded,
    sources: new KnownSources(file.entries),
    reportsDoubts: severityOf('lost-markup') !== 'off',
  });

const plurals: Finder = ({ file, settings }, entries) => {
  const [header, { pluralRuleFromLocale, leaves }] = [findHeader(file), file.dialect()];
  return checkPlurals(entries, {
    header,
    locale: [headerValue(header, 'Language'), settings.locale].find((name) => name && parseLocale(name)),
    formulaIsOptional: pluralRuleFromLocale === true,
    mayBeEmpty: leaves?.includes('empty-plural-rule') === true,
  });
};

const pluralsInText: Finder = (subject, entries) =>
  entries.some(({ plural }) => plural !== undefined) ? plurals(subject, entries).filter(({ entry }) => entry) : [];

const untranslated: Finder = ({ file, isSource, severityOf }) => {
  // The source language needs a text only where the id is none.
  const due = isSource() ? messagesOf(file).filter((entry) => file.dialect().isKey?.(entry)) : messagesOf(file);
  return checkState(due, 'untranslated', severityOf('untranslated') === 'error');
};

const completion: Finder = ({ read, settings, isSource }) => {
  if (settings.minCompletion === undefined || isSource()) return [];
  const trusted = settings.whyTemplateIsStale?.(read) ? undefined : settings.template?.();
  return checkCompletion(read, settings.minCompletion, trusted);
};

const outOfDate: Finder = ({ read, settings }) => {
  const template = settings.template?.();
  return template
    ? checkAgainstTemplate(...withVariantsApart([read, template]), () => settings.whyTemplateIsStale?.(read))
    : [];
};

const garbled: Finder = ({ read, file, settings }) => {
  // What one side of a merge had garbled already is not this commit's doing.
  const since = (settings.parents?.() ?? []).map((parent) => checkQuestionMarks(read, parent));
  return [...checkGarbled(file), ...(since.every((found) => found.length > 0) ? (since[0] ?? []) : [])];
};

export const RULES: Readonly<Record<RuleName, Rule>> = {
  syntax: {
    severity: 'error',
    bad: '`msgstr "say "hi""`',
    good: '`msgstr "say \\"hi\\""`',
    find: reading,
    inTemplates: true,
    inText: (_, entries) => entries.flatMap(checkSeparators),
  },
  'conflict-markers': {
    severity: 'error',
    bad: '`<<<<<<< ours`',
    good: 'One side kept',
  },
  'msgcat-markers': {
    severity: 'error',
    bad: '`#-#-#-#-#` in a translation',
    good: 'One variant kept',
    find: ofEntries,
    inTemplates: true,
    inText: true,
  },
  'duplicate-key': {
    severity: 'error',
    bad: 'A message twice, even once as `#~`',
    good: 'Once per context',
    find: ofEntries,
    inTemplates: true,
    inText: true,
  },
  encoding: {
    severity: 'error',
    bad: 'Latin-1 bytes under `charset=UTF-8`',
    good: 'Bytes that fit the charset',
    find: reading,
    inTemplates: true,
  },
  'plural-forms': {
    severity: 'error',
    bad: '`nplurals=2; plural=n;`, a division by zero, or no rule for translated plurals. A warning for a spelling that Python cannot load, such as `plural = `.',
    good: '`nplurals=2; plural=n!=1;`',
    find: plurals,
  },
  'plural-count': {
    severity: 'error',
    bad: 'Three forms under `nplurals=2`, or an empty form beside a filled one',
    good: 'Two forms with text',
    find: plurals,
    inText: pluralsInText,
  },
  newlines: {
    severity: 'error',
    bad: '`"a\\n"` as `"x"`',
    good: '`"a\\n"` as `"x\\n"`',
    find: ofEntries,
    inTemplates: true,
    inText: true,
  },
  placeholders: {
    severity: 'error',
    bad: '`%s: %d` as `%d: %s`',
    good: '`%2$d: %1$s`',
    find: placeholders,
    inTemplates: true,
    inText: true,
  },
  'doubtful-placeholder': {
    severity: 'warning',
    bad: '`Hi {name}` as `Hallo`, and [other doubts](#doubtful-placeholders)',
    good: '`Hallo {name}`',
    find: placeholders,
    inTemplates: true,
    inText: true,
  },
  bom: {
    severity: 'warning',
    bad: "A BOM or UTF-16, which GNU's tools refuse; not in Unreal's catalogs",
    good: 'Plain UTF-8',
    find: reading,
    inTemplates: true,
  },
  charset: {
    severity: 'warning',
    bad: '`charset=CHARSET` in a `.po`',
    good: '`charset=UTF-8`, or none',
    find: reading,
    inTemplates: true,
  },
  'plural-language': {
    severity: 'warning',
    bad: 'Two forms for Russian',
    good: 'Three',
    find: plurals,
  },
  fuzzy: {
    severity: 'warning',
    bad: '`#, fuzzy`',
    good: 'Reviewed',
    find: ({ file, severityOf }) => checkState(messagesOf(file), 'fuzzy', severityOf('fuzzy') === 'error'),
  },
  untranslated: {
    severity: 'warning',
    bad: '`msgstr ""`',
    good: 'Translated',
    find: untranslated,
  },
  completion: {
    severity: 'warning',
    bad: 'Below `minCompletion`, if that is set',
    good: 'At or above it',
    find: completion,
  },
  'out-of-date': {
    severity: 'warning',
    bad: 'Other messages than the template has',
    good: 'After `po-sync update`',
    find: outOfDate,
  },
  'stale-mo': {
    severity: 'warning',
    bad: 'A tracked MO file with other messages or another plural rule',
    good: 'After `po-sync compile`',
    find: ({ read, settings }) => (settings.compiled?.() ?? []).flatMap((compiled) => checkCompiled(read, compiled)),
  },
  'lost-translations': {
    severity: 'warning',
    bad: "A change empties finished translations or replaces them by their source: ten over all its catalogs, or half of a small catalog's. Set to `error`, it stops a single loss, even a deliberate one.",
    good: 'They stay, at least as fuzzy or obsolete. The finding names the [`restore`](history.md#undo-a-loss-restore) command that brings them back.',
    find: ({ read, settings, isSource }) =>
      checkLosses(read, settings.parents?.() ?? [], () => settings.template?.(), isSource()),
  },
  markup: {
    severity: 'warning',
    bad: '`<b>x<b>`, a space after `:func:`, `] (`, another `href`, role target or `--option`, an ICU branch that shows nothing',
    good: 'As sound as the source',
    find: markup,
    inText: true,
  },
  'unsafe-markup': {
    severity: 'warning',
    bad: 'A script, event handler or `javascript:` link that the source lacks, in a draft too',
    good: 'None',
    find: ({ worded }, entries) => checkUnsafe(entries, worded),
    inText: true,
  },
  garbled: {
    severity: 'warning',
    bad: "`Ã¤`, U+FFFD, UTF-8 under another charset's name; in a commit, letters that became `?`",
    good: '`ä`',
    find: garbled,
    inText: (_, entries) => checkGarbledTexts(entries),
  },
  header: {
    severity: 'warning',
    bad: '`Language: fr` in de.po, or fields that run together',
    good: '`Language: de\\n`',
    find: ({ file, settings }) => checkHeader(file, settings.locale),
  },
  'missing-comment': {
    severity: 'warning',
    bad: 'An Odoo entry without `#. module:`',
    good: 'With it',
    find: dialect,
    inTemplates: true,
  },
  'shared-number': {
    severity: 'warning',
    bad: 'Two Kodi strings under one number',
    good: 'A number each',
    find: dialect,
    inTemplates: true,
  },
  linguas: {
    severity: 'warning',
    bad: "`LINGUAS` lacks a catalog's locale, or names one without a catalog",
    good: 'Each catalog once',
  },
  potfiles: {
    severity: 'warning',
    bad: '`POTFILES` names a file that is neither there nor made by the build, or lacks a source with marked strings',
    good: 'Each such source there or in `POTFILES.skip`',
  },
  'lost-markup': {
    severity: 'strict',
    bad: 'A lost or changed tag, role, code span or address, or an added link or role',
    good: "The source's",
    find: markup,
    inText: true,
  },
  accelerator: {
    severity: 'strict',
    bad: '`_Open` as `Öffnen`',
    good: '`Ö_ffnen`',
    find: ({ documentOf }, entries) => checkAccelerators(entries.filter((entry) => !documentOf(entry))),
    inText: true,
  },
};
