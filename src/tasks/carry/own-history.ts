import { append, once, unique } from '../../common/collections';
import { readBlobs } from '../../git/objects';
import { gitLine } from '../../git/plumbing';

/** How far back the search goes. The limits keep a long history from slowing every run. */
const MOST_COMMITS = 200;
const MOST_VERSIONS = 10;

/**
 * Gives the recent committed versions of a catalog, the newest first, by its path from the top. Carrying does not move
 * the merge base, so only these show that a reviewer withdrew a text that an earlier run had brought.
 * @param since The merge base, if there is one.
 */
export function recentVersionsFinder(top: string, since: string | undefined): (path: string) => Buffer[] {
  const blobIds = once(() => {
    const options = [
      '-m',
      '--first-parent',
      '--raw',
      '-z',
      '--no-abbrev',
      '--no-renames',
      '--no-show-signature',
      '--format=',
    ];
    const listing = gitLine(
      ['log', ...options, `-${MOST_COMMITS}`, since ? `${since}..HEAD` : 'HEAD', '--', '*.po', '*.pot'],
      top,
    );
    const ids = new Map<string, string[]>();
    for (const [, id = '', path = ''] of listing?.matchAll(/:\d+ 100\d+ \w+ (\w+) [AM]\0([^\0]+)\0/g) ?? [])
      append(ids, path, id);
    return ids;
  });
  return (path) => [...readBlobs(top, unique(blobIds().get(path) ?? []).slice(0, MOST_VERSIONS)).values()];
}
