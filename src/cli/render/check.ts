import { resolve } from 'node:path';
import type { Diagnostic, Finding } from '../../check/check';
import type { Excerpt, RuleName } from '../../check/rules';
import { groupBy } from '../../common/collections';
import { withPlace } from '../../common/errors';
import { inert } from '../../common/inert';
import { escapeRegExp } from '../../common/patterns';
import type { WordRun } from '../../diff/words';
import type { Project } from '../../project/project';
import { portablePath } from '../../system/paths';
import type { MadeFix } from '../../tasks/check/repair';
import type { Printable } from '../output';
import { colors, isTerminal, styled } from './styled';
import { counted, highlighted } from './terminal';

/** How many characters are shown on each side of a mark, so that the marks in a long paragraph stay in sight. */
const SHOWN_CHARACTERS = 60;

function textLine(diagnostic: Diagnostic): Printable {
  const { severity, message, remedy, rule } = diagnostic;
  const level = (severity === 'error' ? colors.red : colors.yellow)(severity);
  const place = withPlace({ ...diagnostic, file: diagnostic.file ?? '' }, '');
  return styled`${place}${level}: ${message}; ${remedy} ${colors.dim(`[${rule}]`)}`;
}

function markedPieces(text: string, marks: readonly string[]): WordRun[] {
  const pattern = marks.map(escapeRegExp).join('|');
  const parts = pattern ? text.split(new RegExp(`(${pattern})`)) : [text];
  return parts.slice(0, 21).map((part, index) => ({
    text:
      part.length > SHOWN_CHARACTERS * 2 ? `${part.slice(0, SHOWN_CHARACTERS)}…${part.slice(-SHOWN_CHARACTERS)}` : part,
    changed: index % 2 === 1,
  }));
}

function excerptLines({ source, translation, marks }: Excerpt): Printable[] {
  return [
    styled`    source  ${highlighted(markedPieces(source, marks), 'old')}`,
    styled`    text    ${highlighted(markedPieces(translation, marks), 'new')}`,
  ];
}

function unfinishedSummary(findings: readonly Finding[]): string[] {
  if (findings.length === 0) return [];
  const counts = [...groupBy(findings, ({ diagnostic }) => diagnostic.rule)]
    .sort(([a], [b]) => b.length - a.length)
    .map(([rule, found]) => `${found.reduce((sum, { unfinished = 0 }) => sum + unfinished, 0)} ${rule}`);
  const catalogs = counted(new Set(findings.map(({ diagnostic }) => diagnostic.file)).size, 'catalog');
  return [`Unfinished messages in ${catalogs}: ${counts.join(', ')}; see \`po-sync stats\``];
}

/** Rules about a file as a whole, which one cause breaks in all locales at once. */
const SHARED_CAUSES: readonly RuleName[] = ['out-of-date', 'stale-mo', 'bom', 'charset', 'completion', 'duplicate-key'];
/** Rules that one cause breaks in many entries of a file. */
const SPREADING: readonly RuleName[] = ['garbled', 'missing-comment', 'linguas', 'potfiles'];
const LISTED_FILES = 3;

/** Replaces many findings with one cause by the first of them, which then says how many more there are. */
function withCausesOnce(findings: readonly Finding[]): Finding[] {
  const isShared = ({ rule, severity }: Diagnostic): boolean =>
    SHARED_CAUSES.includes(rule) && (rule !== 'duplicate-key' || severity === 'warning');
  const causeOf = (finding: Finding): unknown => {
    const { rule, severity, remedy, file } = finding.diagnostic;
    if (SPREADING.includes(rule)) return `${rule} ${file} ${rule === 'potfiles' ? remedy : ''}`;
    return isShared(finding.diagnostic) ? `${rule} ${severity} ${remedy.replace(/\d+/g, '')}` : finding;
  };
  return [...groupBy(findings, causeOf).values()].flatMap((same) => {
    const [first] = same;
    const files = new Set(same.map(({ diagnostic }) => diagnostic.file)).size;
    const [count, noun] =
      first && SPREADING.includes(first.diagnostic.rule) ? [same.length, 'entries'] : [files, 'files'];
    if (!first || count <= LISTED_FILES) return same;
    const message = `${first.diagnostic.message} (and likewise ${count - 1} more ${noun}, which --verbose lists)`;
    return { ...first, diagnostic: { ...first.diagnostic, message } };
  });
}

/** The report as text: warnings, a sum of what is unfinished, and last the errors, so that they stay on the screen. */
export function findingLines(findings: readonly Finding[], verbose: boolean): Printable[] {
  const all = findings.filter(({ unfinished }) => unfinished === undefined);
  const listed = verbose ? all : withCausesOnce(all);
  const errors = listed.filter(({ diagnostic }) => diagnostic.severity === 'error');
  const isRich = isTerminal(1);
  const linesOf = ({ diagnostic, excerpt }: Finding): Printable[] => [
    textLine(diagnostic),
    ...(isRich && excerpt ? excerptLines(excerpt) : []),
  ];
  return [
    ...listed.filter(({ diagnostic }) => diagnostic.severity !== 'error').flatMap(linesOf),
    ...unfinishedSummary(findings.filter(({ unfinished }) => unfinished !== undefined)),
    ...[...groupBy(errors, ({ diagnostic }) => diagnostic.file).values()].flatMap((ofFile) => [
      ...(isRich ? [''] : []),
      ...ofFile.flatMap(linesOf),
    ]),
  ];
}

/** A finding as an annotation of GitHub Actions. Its path starts at the top of the repository. */
export function githubLine(
  { severity, file = '', line, column, rule, message, remedy }: Diagnostic,
  { cwd, top }: Pick<Project, 'cwd' | 'top'>,
): string {
  const data = (text: string): string => inert(text).replaceAll('%', '%25');
  const path = data(portablePath(top ?? cwd, resolve(cwd, file)))
    .replaceAll(':', '%3A')
    .replaceAll(',', '%2C');
  return `::${severity} file=${path},line=${line},col=${column},title=${rule}::${data(`${message}; ${remedy}`)}`;
}

/** A repair, with the whole text as it was and as it is now. */
export function fixLines(fix: MadeFix, isDryRun: boolean): string[] {
  return [
    withPlace(fix, `${isDryRun ? 'would fix' : 'fixed'}: ${fix.message}`),
    `  - ${fix.before}`,
    `  + ${fix.after}`,
  ];
}
