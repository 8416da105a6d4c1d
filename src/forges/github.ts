import { setTimeout as pause } from 'node:timers/promises';
import { once } from '../common/collections';
import { Api, unlessDenied } from './api';
import {
  basicAuthorization,
  type Comment,
  type CommitStatus,
  type Forge,
  type PullRequest,
  type SourceRepository,
  STATUS_NAME,
} from './forge';

/** GitHub asks for a second between two writes. */
const BETWEEN_WRITES_MS = 1000;

/** A pull request as the API and a workflow's event give it. */
export interface GitHubPull {
  readonly id: number;
  readonly number: number;
  readonly state: string;
  readonly draft?: boolean;
  readonly labels?: readonly { readonly name: string }[] | null;
  /** How many comments it has. A list of pull requests leaves this out. */
  readonly comments?: number;
  readonly base: { readonly ref: string };
  readonly head: {
    readonly ref: string;
    readonly repo: { readonly full_name: string; readonly default_branch?: string } | null;
  };
}

interface PullReview {
  readonly id: number;
  readonly state: string;
  /** Gitea sets this on a dismissed review. GitHub changes the state instead. */
  readonly dismissed?: boolean;
  readonly user: User | null;
}

export const gitHubRefOf = (number: number): string => `refs/pull/${number}/head`;

interface User {
  readonly id: number;
  readonly login: string;
}

function pullRequestOf({ number, state, draft, labels, base, head }: GitHubPull, repository: string): PullRequest {
  return {
    number,
    base: base.ref,
    branch: head.ref,
    ref: gitHubRefOf(number),
    isOpen: state !== 'closed',
    isDraft: draft === true,
    isFromFork: head.repo?.full_name.toLowerCase() !== repository.toLowerCase(),
    labels: labels?.map(({ name }) => name) ?? [],
  };
}

/** GitHub, and Gitea and Forgejo, whose API has the same shape. */
export class GitHub implements Forge {
  readonly gitAuthorization: string;
  readonly permissions = { push: '"contents: write"', status: '"statuses: write"' };
  private readonly api: Api;
  private readonly sources = new Map<number, GitHubPull['head']['repo']>();
  private lastWrite = 0;

  /** The user whose token we have; undefined for a job's own token, which may not ask. */
  private readonly user = once(() => unlessDenied(this.api.call<User>('GET', '/user')));

  constructor(
    readonly server: string,
    apiRoot: string,
    readonly repository: string,
    token: string,
  ) {
    this.api = new Api(apiRoot, { authorization: `token ${token}`, accept: 'application/vnd.github+json' });
    this.gitAuthorization = basicAuthorization('x-access-token', token);
  }

  async openPullRequests(): Promise<PullRequest[]> {
    return (await this.api.all<GitHubPull>(`/repos/${this.repository}/pulls?state=open`)).map((pull) =>
      this.read(pull),
    );
  }

  async openPullRequestsIn(repository: string): Promise<PullRequest[]> {
    const found = await this.api.all<GitHubPull>(`/repos/${repository}/pulls?state=open`);
    return found.map((pull) => pullRequestOf(pull, repository));
  }

  async pullRequest(number: number): Promise<PullRequest> {
    return this.read(await this.api.call<GitHubPull>('GET', `/repos/${this.repository}/pulls/${number}`));
  }

  async sourceOf({ number }: PullRequest): Promise<SourceRepository | undefined> {
    const source = this.sources.get(number);
    return source ? { name: source.full_name, defaultBranch: source.default_branch } : undefined;
  }

  readonly defaultBranch = once(
    async () => (await this.api.call<{ default_branch: string }>('GET', `/repos/${this.repository}`)).default_branch,
  );

  async isProtected(repository: string, branch: string): Promise<boolean> {
    const path = `/repos/${repository}/branches/${branch.split('/').map(encodeURIComponent).join('/')}`;
    return (await this.api.call<{ protected: boolean }>('GET', path)).protected;
  }

  /** Whether some reviewer's last verdict is an approval. A review that only comments is no verdict. */
  async isApproved({ number }: PullRequest): Promise<boolean> {
    const reviews = await this.api.all<PullReview>(`/repos/${this.repository}/pulls/${number}/reviews`);
    const verdicts = reviews.filter(({ state }) => /^APPROVED|CHANGES|^DISMISSED/.test(state));
    const latest = new Map(verdicts.map((review) => [review.user?.login, review]));
    return [...latest.values()].some(({ state, dismissed }) => state === 'APPROVED' && !dismissed);
  }

  async ownComment({ number }: PullRequest, marker: string): Promise<Comment | undefined> {
    const comments = await this.api.all<Comment & { user: User | null }>(
      `/repos/${this.repository}/issues/${number}/comments`,
    );
    const marked = comments.filter(({ body }) => body.startsWith(marker));
    const me = marked.length > 0 ? await this.user() : undefined;
    // A job's own comments are a bot's. No person's login can end in "[bot]", and on Gitea the job's id is negative.
    return marked.find(({ user }) => user && (me ? user.id === me.id : user.login.endsWith('[bot]') || user.id < -1));
  }

  writeComment({ number }: PullRequest, body: string, id?: number): Promise<void> {
    return this.write(id ? 'PATCH' : 'POST', id ? `issues/comments/${id}` : `issues/${number}/comments`, { body });
  }

  setStatus(_: PullRequest, commit: string, { passes, description }: CommitStatus): Promise<void> {
    const state = passes ? 'success' : 'failure';
    return this.write('POST', `statuses/${commit}`, { state, description, context: STATUS_NAME });
  }

  private async write(method: string, path: string, data: unknown): Promise<void> {
    await pause(Math.max(0, this.lastWrite + BETWEEN_WRITES_MS - Date.now()));
    await this.api.call(method, `/repos/${this.repository}/${path}`, data);
    this.lastWrite = Date.now();
  }

  private read(pull: GitHubPull): PullRequest {
    this.sources.set(pull.number, pull.head.repo);
    return pullRequestOf(pull, this.repository);
  }
}
