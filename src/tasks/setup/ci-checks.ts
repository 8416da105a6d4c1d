import { groupBy } from '../../common/collections';
import { jobsOf, textOf } from '../../extract/commands/jobs';
import type { Tree } from '../../extract/recipes/recipe';

const EXTRACTS =
  /\b(?:makemessages|xgettext|lingui extract|pybabel (?:-\S+ )*(?:extract|update)|extract_messages|gettext\.extract|make-pot|po-sync update|(?:make|ninja|meson compile)\b.{0,80}\b(?:update-po|pot))\b/;
const COMPARES =
  /\bgit (?:--no-pager )?(?:diff(?:-index|-files)?\b.{0,200}--(?:exit-code|quiet|name-only)|status\b.{0,80}(?:--porcelain|--short|-s\b))/;
const CHECKS_BY_ITSELF = /--check-up-to-date\b|\b(?:po-sync update|pybabel update)\b.{0,200}--check\b/;
/** Matches a job that commits what it extracted. Such a job keeps the catalogs current, and is no check. */
const COMMITS = /\bgit (?:commit|push)\b|create-pull-request|auto-commit/;

/** Whether a CI job of the project extracts again and fails if that changes a catalog. */
export function ciChecksCatalogs(tree: Tree): boolean {
  const jobs = jobsOf(tree).filter(({ kind }) => kind === 'workflow');
  return [...groupBy(jobs, ({ origin }) => origin)].some(([origin, own]) => {
    // Search both the workflow file, which names the actions that it uses, and the commands that its scripts and
    // targets run.
    const text = [tree.read(origin)?.replace(/^\s*#.*$/gm, ''), ...own.map(textOf)].join('\n');
    return CHECKS_BY_ITSELF.test(text) || (EXTRACTS.test(text) && COMPARES.test(text) && !COMMITS.test(text));
  });
}
