import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import { groupBy, unique } from '../common/collections';
import { inDialect } from '../dialects';
import { withVariantsApart } from '../dialects/variants';
import { readForCheck } from './reading';
import type { Excerpt, Fix, Loss, RawFinding, RuleName, Severity } from './rules';
import { type CheckSettings, Subject } from './subject';
import { type Finder, RULES, type Rule } from './table';

export type { CheckSettings };

/** A finding of `check`: its place, severity and rule, what is wrong, and how to repair it. */
export interface Diagnostic {
  file: string | undefined;
  line: number;
  column: number;
  severity: Severity;
  rule: RuleName;
  message: string;
  remedy: string;
}

/** A diagnostic, with what `--fix`, the report and the comparison with other versions need to know about it. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly identity: string;
  readonly excerpt: Excerpt | undefined;
  readonly fix: Fix | undefined;
  readonly loss?: Loss;
  /** For unfinished messages that nobody asked about, how many there are. */
  readonly unfinished: number | undefined;
}

export function severityOf(rule: RuleName, { rules, strict }: CheckSettings): Severity | 'off' {
  const usual = RULES[rule].severity;
  return rules?.[rule] ?? (usual !== 'strict' ? usual : strict ? 'warning' : 'off');
}

/**
 * Whether the entry's comment `po-sync: ignore`, with or without the names of rules, silences a finding. It is a
 * translator's comment, because editors and msgmerge keep those.
 */
function isExempt({ rule, entry }: RawFinding): boolean {
  if (RULES[rule].severity === 'error' || rule === 'unsafe-markup') return false;
  const lists = entry?.comments.flatMap((line) => /^\s*po-sync: ignore\b(.*)/.exec(line)?.[1] ?? []) ?? [];
  return lists.some((list) => list.trim() === '' || list.split(/[\s,]+/).includes(rule));
}

/** The functions of the rules that are on. Where several rules share one, it is listed once. */
function findersFor(subject: Subject, finderOf: (rule: Rule) => Finder | undefined): readonly Finder[] {
  const rules = Object.entries(RULES) as [RuleName, Rule][];
  return unique(rules.flatMap(([name, rule]) => (subject.severityOf(name) !== 'off' && finderOf(rule)) || []));
}

function catalogFindings(read: PoFile, settings: CheckSettings): RawFinding[] {
  const [file] = withVariantsApart([read]);
  const subject = new Subject(read, file, settings, (rule) => severityOf(rule, settings));
  const finders = findersFor(subject, (rule) => (subject.isTemplate && !rule.inTemplates ? undefined : rule.find));
  return finders.flatMap((find) => find(subject, file.entries));
}

/** What the rules found, with the severity that the settings give it, and without what they turn off. */
export function findingsOf(
  findings: readonly RawFinding[],
  name: string | undefined,
  settings: CheckSettings,
): Finding[] {
  return findings.flatMap((finding) => {
    const { rule, place, message, remedy, identity, isMild, count = 1, excerpt, fix, loss } = finding;
    const severity = severityOf(rule, settings);
    if (severity === 'off' || (isExempt(finding) && (severity !== 'error' || settings.exemptsErrors !== false)))
      return [];
    const diagnostic = {
      file: name,
      line: place.line ?? 1,
      column: place.column ?? 1,
      severity: isMild ? ('warning' as const) : severity,
      rule,
      message,
      remedy,
    };
    const isRoutine = (rule === 'fuzzy' || rule === 'untranslated') && !settings.rules?.[rule];
    const unfinished = isRoutine ? count : undefined;
    return [{ diagnostic, identity: `${rule}\0${diagnostic.severity}\0${identity}`, excerpt, fix, loss, unfinished }];
  });
}

export type EntryCheck = (entry: Entry) => Finding[];

/** Gives the findings that one entry would have if it stood in this catalog. Those on how far the work has come are left out. */
export function textChecker(file: PoFile, settings: CheckSettings): EntryCheck {
  const subject = new Subject(file, file, { ...settings, isTemplate: false }, (rule) => severityOf(rule, settings));
  const finders = findersFor(subject, ({ find, inText }) => (inText === true ? find : inText));
  return (entry) =>
    findingsOf(
      finders.flatMap((find) => find(subject, [entry])),
      file.name,
      settings,
    );
}

/** What would break a build or an app, in line order. */
export function checkCatalog(
  input: Uint8Array | string | PoFile,
  name: string | undefined,
  settings: CheckSettings,
): Finding[] {
  const { file, findings } =
    typeof input === 'string' || input instanceof Uint8Array
      ? readForCheck(input, name)
      : { file: input, findings: [] as RawFinding[] };
  const all = findings.concat(
    file ? catalogFindings(settings.hint ? inDialect(file, settings.hint) : file, settings) : [],
  );
  return findingsOf(all, name, settings).sort((a, b) => a.diagnostic.line - b.diagnostic.line);
}

/** What is left of a finding once an earlier version's is taken off. A sum of unfinished messages is left with its growth. */
function beyond(finding: Finding, earlier: Finding | undefined): Finding | [] {
  if (!earlier) return finding;
  const growth = (finding.unfinished ?? 0) - (earlier.unfinished ?? 0);
  return growth > 0 ? { ...finding, unfinished: growth } : [];
}

/** The findings that no earlier version had, or had fewer times. */
export function newFindings(findings: readonly Finding[], earlier: readonly (readonly Finding[])[]): Finding[] {
  return earlier.reduce<Finding[]>(
    (left, version) => {
      const known = groupBy(version, ({ identity }) => identity);
      return left.flatMap((finding) => beyond(finding, known.get(finding.identity)?.pop()));
    },
    [...findings],
  );
}
