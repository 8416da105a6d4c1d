import type { Entry } from '../catalog/entry';
import { withFuzzy } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { parseLocale } from '../catalog/locales';
import { pluralFormsOf, rareFormsOf } from '../catalog/plurals/plural-forms';
import { messagesOf, type PoFile } from '../catalog/po-file';
import type { DialectHint } from '../dialects';
import { inDialect } from '../dialects';
import { withTwinsApart } from '../dialects/twins';
import { checkEntries } from './entries';
import { checkPlaceholders } from './placeholders';
import { checkPlurals } from './plurals';
import { checkAgainstTemplate, checkCompletion, checkState } from './progress';
import { checkReading, readForCheck } from './reading';
import { type Fault, RULES, type RuleName, type RuleSettings, type Severity } from './rules';

export interface CheckSettings {
  readonly rules?: RuleSettings;
  readonly minCompletion?: number;
  /** For a catalog whose header names no language. */
  readonly locale?: string;
  readonly hint?: DialectHint;
  readonly template?: () => PoFile | undefined;
}

export interface Diagnostic {
  file: string | undefined;
  line: number;
  column: number;
  severity: Severity;
  rule: RuleName;
  message: string;
  remedy: string;
}

/** A diagnostic, and what tells it in another version of the file. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly identity: string;
}

export function severityOf(rule: RuleName, { rules }: CheckSettings): Severity | 'off' {
  return rules?.[rule] ?? RULES[rule];
}

function catalogFaults(read: PoFile, settings: CheckSettings): Fault[] {
  const [file] = withTwinsApart([read]);
  const { entries } = file;
  const header = findHeader(file);
  const isTemplate = file.name?.endsWith('.pot') === true;
  const dialect = file.dialect();
  const faults = [
    checkReading(file, isTemplate),
    checkEntries(entries),
    checkPlaceholders(entries, rareFormsOf(pluralFormsOf(header)), dialect),
  ];
  if (isTemplate) return faults.flat();

  const locale = [headerValue(header, 'Language'), settings.locale].find((name) => name && parseLocale(name));
  faults.push(checkPlurals(entries, { header, locale, formulaIsOptional: dialect.pluralRuleFromLocale === true }));
  const messages = messagesOf(file);
  for (const state of ['fuzzy', 'untranslated'] as const)
    faults.push(checkState(messages, state, severityOf(state, settings) === 'error'));
  if (settings.minCompletion !== undefined) faults.push(checkCompletion(file, settings.minCompletion));
  const template = severityOf('out-of-date', settings) === 'off' ? undefined : settings.template?.();
  if (template) faults.push(checkAgainstTemplate(...withTwinsApart([read, template])));
  return faults.flat();
}

/** Gives a test for whether a translation, once finished, would be free of errors in this catalog. */
export function entryChecker(file: PoFile): (entry: Entry) => boolean {
  const isRare = rareFormsOf(pluralFormsOf(findHeader(file)));
  return (entry) => {
    const entries = [
      entry.obsolete || entry.fuzzy ? entry.with({ obsolete: false, flags: withFuzzy(entry.flags, false) }) : entry,
    ];
    return [...checkEntries(entries), ...checkPlaceholders(entries, isRare, file.dialect())].every(
      ({ rule }) => RULES[rule] !== 'error',
    );
  };
}

/** What would break a build or an app, in line order. */
export function checkCatalog(input: Uint8Array | string, name: string | undefined, settings: CheckSettings): Finding[] {
  const { file, faults } = readForCheck(input, name);
  const findings = faults
    .concat(file ? catalogFaults(settings.hint ? inDialect(file, settings.hint) : file, settings) : [])
    .flatMap(({ rule, place, message, remedy, identity }) => {
      const severity = severityOf(rule, settings);
      if (severity === 'off') return [];
      const diagnostic = {
        file: name,
        line: place.line ?? 1,
        column: place.column ?? 1,
        severity,
        rule,
        message,
        remedy,
      };
      return [{ diagnostic, identity: `${rule}\0${identity}` }];
    });
  return findings.sort((a, b) => a.diagnostic.line - b.diagnostic.line);
}

/** The findings that no earlier version had, or had fewer times. */
export function newFindings(findings: readonly Finding[], earlier: readonly (readonly Finding[])[]): Finding[] {
  return earlier.reduce<Finding[]>(
    (left, version) => {
      const counts = new Map<string, number>();
      for (const { identity } of version) counts.set(identity, (counts.get(identity) ?? 0) + 1);
      return left.filter(({ identity }) => {
        const count = counts.get(identity) ?? 0;
        counts.set(identity, count - 1);
        return count <= 0;
      });
    },
    [...findings],
  );
}
