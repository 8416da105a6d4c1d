import { realpathSync } from 'node:fs';
import { configValue } from '../../git/plumbing';
import { commonFolderOf } from '../../git/repository';
import { unlessRefused } from '../../system/files';
import { endServerIn, foldersInUse, removeFolder, serverIn } from './folder';

const WARM_KEY = 'po-sync.warm';

/** Says why the warm process is off here, if it is. Keep it in step with `is_warm_wanted` in hooks/warm.sh. */
export function whyNotWarm(): string | undefined {
  if (process.platform === 'win32') return 'Windows has no signals for it';
  if (/^(?:0|false|no|off)$/.test(process.env.PO_SYNC_WARM ?? '')) return 'PO_SYNC_WARM turns it off';
  return configValue(['--bool', WARM_KEY]) === 'false' ? `${WARM_KEY} turns it off` : undefined;
}

/** Lists the warm processes that serve a repository's worktrees or, without `cwd`, all of the user's. */
function serversOf(cwd: string | undefined): { folder: string; pid: number }[] {
  const repositoryOf = (folder: string): string | undefined =>
    unlessRefused(() => realpathSync(commonFolderOf(folder)));
  return foldersInUse().flatMap(({ folder }) => {
    const server = serverIn(folder);
    return server && (!cwd || repositoryOf(server.cwd) === repositoryOf(cwd)) ? { folder, pid: server.pid } : [];
  });
}

export function warmProcessOf(top: string): number | undefined {
  return serversOf(top)[0]?.pid;
}

/** Ends the warm processes of a repository, or without `cwd` all of the user's. Returns how many there were. */
export function stopWarmProcesses(cwd: string | undefined): number {
  const servers = serversOf(cwd);
  for (const { folder } of servers) {
    endServerIn(folder);
    removeFolder(folder);
  }
  return servers.length;
}
