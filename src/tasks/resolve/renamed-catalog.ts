import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { sameTranslation } from '../../catalog/entry';
import { findHeader, headerValue } from '../../catalog/header';
import { areOtherLanguages, parseLocale } from '../../catalog/locales';
import type { PoFile } from '../../catalog/po-file';
import { indexByKey, messagesOf } from '../../catalog/po-file';
import { PoSyncError, unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { gitLine } from '../../git/plumbing';
import { parentRevisions, readCheckedOut } from '../../git/repository';
import type { Stages } from '../../git/unmerged';
import { moveConflict } from '../../git/unmerged';
import type { Side } from '../../merge/three-way';
import { otherSide } from '../../merge/three-way';
import type { Project } from '../../project/project';
import { readCatalog } from '../../project/read-catalog';
import { readIfExists } from '../../system/files';
import { isTemplatePath, portablePath } from '../../system/paths';

/** A new file with this share of the old one's messages may be its new name. */
const SHARED_MESSAGES = 0.5;

interface PossibleRename {
  readonly path: string;
  readonly blob: string;
  readonly isSameLanguage: boolean;
}

/** The catalogs in the index that the side which kept the old name does not have. */
function addedBy(side: Side, top: string): { path: string; blob: string }[] {
  const keeper = side === 'theirs' ? 'HEAD' : parentRevisions(top)[1];
  const listing =
    keeper && gitLine(['diff-index', '--cached', '-z', '--diff-filter=A', keeper, '--', '*.po', '*.pot'], top);
  return Array.from(listing?.matchAll(/ (\w+) A\0([^\0]+)\0/g) ?? [], ([, blob = '', path = '']) => ({
    path: join(top, path),
    blob,
  }));
}

/**
 * Whether two catalogs are in one language: by their headers or, if one has no Language, by most translations being
 * equal.
 */
function isSameLanguage(old: PoFile, renamed: PoFile): boolean {
  const [before, after] = [old, renamed].map((file) => headerValue(findHeader(file), 'Language'));
  if (before && after)
    return parseLocale(before) && parseLocale(after) ? !areOtherLanguages(before, after) : before === after;
  const index = indexByKey(renamed.entries);
  const translated = messagesOf(old).filter((entry) => entry.hasText);
  return translated.filter((entry) => sameTranslation(entry, index.get(entry.key))).length > translated.length / 2;
}

function candidatesFor(path: string, base: PoFile, side: Side, top: string): PossibleRename[] {
  const keys = messagesOf(base).map(({ key }) => key);
  return addedBy(side, top).flatMap((added) => {
    const file =
      isTemplatePath(added.path) === isTemplatePath(path) ? unlessFaulty(() => readCatalog(added.path)) : undefined;
    if (!file) return [];
    const index = indexByKey(file.entries);
    const isAlike = keys.length > 0 && keys.filter((key) => index.has(key)).length >= keys.length * SHARED_MESSAGES;
    return isAlike ? [{ ...added, isSameLanguage: isSameLanguage(base, file) }] : [];
  });
}

/**
 * Handles a catalog that one side edited and the other removed. If it was only renamed, with too many changes for git
 * to notice, this moves the conflict to the new name and returns that. Otherwise it throws, naming any files that could
 * be meant.
 */
export function followRename(
  project: Project,
  top: string,
  path: string,
  stages: Stages,
): { path: string; stages: Stages } {
  const remover: Side = stages.ours ? 'theirs' : 'ours';
  const [base, edited] = [stages.base, stages[otherSide(remover)]];
  const refusal = (reason: string): PoSyncError => new PoSyncError('git', reason, { file: project.nameOf(path) });
  const read = (blob: string, at: string): Buffer => readCheckedOut(top, blob, portablePath(top, at));
  const candidates =
    base && edited
      ? candidatesFor(path, parseCatalog(read(base, path), project.nameOf(path), { onWarning() {} }), remover, top)
      : [];
  if (!base || !edited || candidates.length === 0)
    throw refusal(
      'one side has no such file; keep it with `git add`, or drop it and its new translations with `git rm`',
    );

  const [found, ...others] = candidates.filter(({ isSameLanguage }) => isSameLanguage);
  const isUntouched = (blob: string, at: string): boolean => readIfExists(at)?.equals(read(blob, at)) === true;
  if (!found || others.length > 0 || !isUntouched(edited, path) || !isUntouched(found.blob, found.path)) {
    const names = (found ? [found, ...others] : candidates).map((each) => project.nameOf(each.path)).join(' or ');
    throw refusal(
      `one side edited it, and the other may have renamed it to ${names}; carry the edits over before \`git rm\``,
    );
  }
  const moved =
    remover === 'ours' ? { base, ours: found.blob, theirs: edited } : { base, ours: edited, theirs: found.blob };
  moveConflict(top, path, found.path, moved);
  rmSync(path);
  return { path: found.path, stages: moved };
}
