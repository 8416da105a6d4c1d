// Decides where the job may push. A merge of the base cannot be taken back, so any doubt spares the branch.
import { cached } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { PAGE_SIZE, unlessDenied } from '../../forges/api';
import type { Forge, PullRequest } from '../../forges/forge';
import { RevisionProject } from '../../project/revision';
import type { PullRequestSettings } from '../../project/settings';
import { globMatcher } from '../../system/paths';
import type { HostClone } from './clone';

const SPARE_LABEL = 'no-mend';
const IS_BASE = 'the branch is the base of another pull request';
const IS_HEAD = 'the branch also serves another pull request';
/** How long a list of open pull requests is reused, if it is so long that fetching it takes several requests. */
const LONG_LIST_LIFE_MS = 60_000;

/** Names such as main, stable/1.x, release-2024, v3, 2.10.x, 7-0-stable, REL_16_STABLE or ubuntu/22.04. */
const LASTING_NAMES = [
  /^(?:main|master|trunk|default|dev|devel|develop|development|next|beta|staging|prod|production|gh-pages)$/i,
  /^(?:releases?|rel|stable|oldstable|maint|maintenance|support|lts|hotfix(?:es)?)(?:$|[/_.\d-])/i,
  /[/_.-](?:release|stable|maint|maintenance|lts)$/i,
  /^v?\d+$|^v\d+[/_.-]|^\d+[._-](?:\d+|x)\b/i,
  /^[a-z]+[/_-]?v?\d+(?:\.(?:\d+|x|y))+$/i,
];

export const isNamedLikeRelease = (branch: string): boolean => LASTING_NAMES.some((pattern) => pattern.test(branch));

/**
 * The job's permission to push: the repository to push to, or else why the branch is spared, as a clause that follows
 * "as".
 */
export type Leave = { readonly repository: string } | { readonly spared: string; readonly isClosed?: boolean };

/** Tells which pull requests' branches the job may push to, and why it spares the others. */
export class PushPolicy {
  private listed: { readonly at: number; readonly pulls: readonly PullRequest[] } | undefined;

  constructor(
    private readonly forge: Forge,
    private readonly clone: HostClone,
  ) {}

  /** Decides whether the job may push to a pull request's branch. Cheap checks come first, to save API requests. */
  async leaveFor({ number, base: mendedAgainst }: PullRequest, base: string, head: string): Promise<Leave> {
    const { forge } = this;
    const open = await this.openNow();
    const pull = open.find((each) => each.number === number);
    if (!pull) return { spared: 'the pull request is closed', isClosed: true };
    if (pull.base !== mendedAgainst) return { spared: 'the pull request has just got another base' };
    const settings = this.settingsAt(base);
    const source = await forge.sourceOf(pull);
    if (!source) return { spared: "the branch's repository is gone, or hidden from the job's token" };
    const defaultBranch = source.defaultBranch ?? (pull.isFromFork ? undefined : await forge.defaultBranch());
    const spared =
      reasonInSettings(pull, settings) ??
      reasonInName(pull, defaultBranch, settings) ??
      (await this.reasonInOtherPulls(pull, source.name, open)) ??
      this.reasonInTags(source.name, base, head) ??
      (await this.reasonOnHost(pull, source.name, settings)) ??
      (pull.isFromFork ? await this.reasonInFork(pull, source.name) : undefined);
    return spared ? { spared } : { repository: source.name };
  }

  /** Lists the pull requests anew, as one may have been closed or labelled since the job began. */
  private async openNow(): Promise<readonly PullRequest[]> {
    const { listed } = this;
    if (listed && listed.pulls.length > PAGE_SIZE && Date.now() - listed.at < LONG_LIST_LIFE_MS) return listed.pulls;
    this.listed = { at: Date.now(), pulls: (await this.forge.openPullRequests()).filter(({ isOpen }) => isOpen) };
    return this.listed.pulls;
  }

  private readonly settingsAt = cached((commit: string): PullRequestSettings => {
    const revision = new RevisionProject(this.clone.folder, { settings: commit });
    try {
      return revision.project.settings.pullRequests ?? {};
    } finally {
      revision.close();
    }
  });

  /**
   * Spares a branch that another pull request uses as its base or head, as that one would get the base's commits too.
   */
  private async reasonInOtherPulls(
    pull: PullRequest,
    repository: string,
    open: readonly PullRequest[],
  ): Promise<string | undefined> {
    if (!pull.isFromFork && open.some(({ base }) => base === pull.branch)) return IS_BASE;
    for (const other of open.filter(({ number, branch }) => number !== pull.number && branch === pull.branch))
      if ((await this.forge.sourceOf(other))?.name === repository) return IS_HEAD;
    return undefined;
  }

  private async reasonInFork({ branch }: PullRequest, fork: string): Promise<string | undefined> {
    const open = await unlessDenied(this.forge.openPullRequestsIn(fork));
    if (!open) return 'the host does not say which pull requests are open in the fork';
    if (open.some(({ base }) => base === branch)) return `${IS_BASE} in the fork`;
    return open.some((other) => other.branch === branch && !other.isFromFork) ? `${IS_HEAD} in the fork` : undefined;
  }

  /**
   * Spares a branch with a tag, here or in the fork, on a commit that the base lacks. It is likely a release branch.
   */
  private reasonInTags(repository: string, base: string, head: string): string | undefined {
    const { clone, forge } = this;
    const tagged = unlessFaulty(() => [forge.repository, repository].map(clone.taggedIn));
    if (!tagged) return "the job could not read the tags of the branch's repository";
    const own = clone.lines(['rev-list', head, `^${base}`]);
    return tagged.some((commits) => own.some((commit) => commits.has(commit))) ? 'the branch has a tag' : undefined;
  }

  private async reasonOnHost(
    pull: PullRequest,
    repository: string,
    settings: PullRequestSettings,
  ): Promise<string | undefined> {
    const isProtected = await unlessDenied(this.forge.isProtected(repository, pull.branch));
    if (isProtected === undefined) return 'the host does not say whether the branch is protected';
    if (isProtected) return 'the branch is protected';
    if (settings.mendApproved) return undefined;
    const isApproved = await unlessDenied(this.forge.isApproved(pull));
    if (isApproved === undefined) return 'the host does not say whether the pull request is approved';
    return isApproved ? 'the pull request is approved, and a push could dismiss that' : undefined;
  }
}

const matches = (globs: readonly string[] | undefined, branch: string): boolean =>
  globMatcher('/', globs ?? [])(`/${branch}`);

function reasonInSettings({ branch, labels, isDraft }: PullRequest, settings: PullRequestSettings): string | undefined {
  const label = (settings.spareLabel ?? SPARE_LABEL).toLowerCase();
  if (labels.some((name) => name.toLowerCase() === label)) return 'a label spares the pull request';
  if (matches(settings.spare, branch)) return 'the settings spare the branch';
  return isDraft && !settings.mendDrafts ? 'the pull request is a draft' : undefined;
}

function reasonInName(
  { branch, isFromFork }: PullRequest,
  defaultBranch: string | undefined,
  { allow }: PullRequestSettings,
): string | undefined {
  const isAllowed = matches(allow, branch);
  if (branch === defaultBranch && !(isFromFork && isAllowed)) return "the branch is its repository's default one";
  return isNamedLikeRelease(branch) && !isAllowed ? 'the branch is named like a release or a main line' : undefined;
}
