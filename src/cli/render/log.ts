import { buildReport } from '../../diff/report';
import type { Commit } from '../../git/commit-graph';
import type { Credit } from '../../history/authors';
import type { LoggedChange } from '../../history/changes';
import type { LoggedCommit } from '../../tasks/history/log';
import type { Printable } from '../output';
import { countsOf, reportLines } from './diff';
import { colors, styled } from './styled';
import { tableLines } from './terminal';

export const shortId = ({ id }: Commit): string => id.slice(0, 10);
export const dayOf = ({ date }: Commit): string => date.slice(0, 10);

export function commitJson({ id, author, email, date, subject }: Commit) {
  return { commit: id, author, email, date, subject };
}

export function commitLines({ commit, files }: LoggedCommit): Printable[] {
  const kind = commit.parents.length > 1 ? 'merge' : 'commit';
  return [
    styled`${colors.yellow(`${kind} ${shortId(commit)}`)}  ${dayOf(commit)}  ${commit.author} <${commit.email}>`,
    `    ${commit.subject}`,
    '',
    ...reportLines(buildReport(files, false), 'text', false),
    '',
  ];
}

export function loggedJson({ commit, files }: LoggedCommit) {
  const changeJson = (change: LoggedChange) => {
    const message = change.kind === 'header' ? undefined : (change.after ?? change.before);
    return { commit: commit.id, context: message?.context, id: message?.id, ...change };
  };
  return {
    ...commitJson(commit),
    files: files.map((diff) => {
      const { file, oldFile, status, before, after, changes } = diff;
      return { file, oldFile, status, before, after, counts: countsOf(diff), changes: changes.map(changeJson) };
    }),
  };
}

export function creditLines(credits: readonly Credit[]): Printable[] {
  const rows = credits.map(({ author, locales, translated, changed, approved, words }) => [
    author,
    locales.join(', '),
    ...[translated, changed, approved, words].map(String),
  ]);
  const heading = ['Translator', 'Locales', 'Translated', 'Changed', 'Approved', 'Words'];
  return rows.length > 0 ? tableLines({ names: 2, rows: [heading, ...rows] }) : ['Nobody translated in this range.'];
}
