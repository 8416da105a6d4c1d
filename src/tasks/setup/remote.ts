// What a clone's remote tells about its host and its main branch.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gitLine, gitProgram } from '../../git/plumbing';

export const HOSTS = ['github', 'gitea', 'forgejo', 'gitlab'] as const;
export type Host = (typeof HOSTS)[number];

/** Words in the names of hosts that do not name their software. */
const KNOWN_HOSTS = new Map<string, Host>([
  ['codeberg', 'forgejo'],
  ['ghe', 'github'],
  ['salsa', 'gitlab'],
  ['framagit', 'gitlab'],
]);
const USUAL_MAIN_BRANCHES = ['main', 'master', 'trunk', 'develop'];
const ASKING_LIMIT_MS = 10_000;

export interface Remote {
  readonly name: string;
  /** Undefined for a path on this machine. */
  readonly hostName: string | undefined;
  /** The host's web address, without a user or a password. */
  readonly server: string | undefined;
}

export interface Inferred<T> {
  readonly value: T;
  readonly isGuess: boolean;
}

/** The remote `origin`, or else the first. */
export function remoteOf(top: string): Remote | undefined {
  const names = gitLine(['remote'], top)?.split('\n') ?? [];
  const name = names.includes('origin') ? 'origin' : names[0];
  if (!name) return undefined;
  const address = gitLine(['remote', 'get-url', '--', name], top) ?? '';
  // Turn `user@host:path`, which git reads as SSH, into a URL.
  const spelled = address.includes('://') ? address : address.replace(/^([^/:]{2,}):/, 'ssh://$1/');
  const url = URL.canParse(spelled) ? new URL(spelled) : undefined;
  if (!url?.hostname) return { name, hostName: undefined, server: undefined };
  // Keep the path before OWNER/REPOSITORY, as Gitea may be served below one.
  const prefix = url.pathname.replace(/(?:\/[^/]+){0,2}\/?$/, '');
  const server = /^https?:$/.test(url.protocol) ? url.origin + prefix : `https://${url.hostname}`;
  return { name, hostName: url.hostname.toLowerCase(), server };
}

/** Tells the host by its name, or else guesses it from the project's files. */
export function hostOf(top: string, remote: Remote | undefined): Inferred<Host> {
  const named = (remote?.hostName?.split(/[.-]/) ?? [])
    .map((word) => HOSTS.find((host) => word.startsWith(host)) ?? KNOWN_HOSTS.get(word))
    .findLast(Boolean);
  const hasFiles = (host: Host): boolean => existsSync(join(top, host === 'gitlab' ? '.gitlab-ci.yml' : `.${host}`));
  return { value: named ?? HOSTS.findLast(hasFiles) ?? 'github', isGuess: !named };
}

function askForMainBranch(top: string, remote: string): string | undefined {
  const { stdout } = spawnSync(gitProgram(), ['ls-remote', '--symref', '--end-of-options', remote, 'HEAD'], {
    cwd: top,
    env: { ...process.env, GIT_TERMINAL_PROMPT: '0' },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: ASKING_LIMIT_MS,
    windowsHide: true,
  });
  return /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(stdout?.toString() ?? '')?.[1];
}

/** The remote's default branch. A host that this clone has never fetched from or pushed to is not contacted. */
export function mainBranchOf(top: string, remote: Remote | undefined): Inferred<string> {
  const namesIn = (prefix: string): string[] =>
    gitLine(['for-each-ref', '--format=%(refname)', prefix], top)
      ?.match(/.+/g)
      ?.map((ref) => ref.slice(prefix.length)) ?? [];
  const prefix = `refs/remotes/${remote?.name}/`;
  const tracked = remote ? namesIn(prefix) : [];
  const told =
    remote &&
    (gitLine(['symbolic-ref', '--quiet', `${prefix}HEAD`], top)?.slice(prefix.length) ??
      (tracked.length > 0 || !remote.hostName ? askForMainBranch(top, remote.name) : undefined));
  if (told) return { value: told, isGuess: false };
  const usual = [tracked, namesIn('refs/heads/')].flatMap((names) =>
    USUAL_MAIN_BRANCHES.filter((name) => names.includes(name)),
  );
  return { value: usual[0] ?? gitLine(['symbolic-ref', '--quiet', '--short', 'HEAD'], top) ?? 'main', isGuess: true };
}
