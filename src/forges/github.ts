import { setTimeout as pause } from 'node:timers/promises';
import { once } from '../common/collections';
import { Api, ApiError } from './api';
import { basicAuthorization, type Comment, type Forge, type PullRequest } from './forge';

/** GitHub asks for a second between two writes. */
const BETWEEN_WRITES_MS = 1000;

interface Pull {
  readonly id: number;
  readonly number: number;
  readonly base: { readonly ref: string };
  readonly head: { readonly ref: string; readonly repo: { readonly full_name: string } | null };
}

interface User {
  readonly id: number;
  readonly login: string;
}

/** GitHub, and Gitea and Forgejo, whose API has the same shape. */
export class GitHub implements Forge {
  readonly gitAuthorization: string;
  private readonly api: Api;
  private readonly sources = new Map<number, string | undefined>();
  private lastWrite = 0;

  /** A job's own token is no user's, and may not ask who it is. */
  private readonly user = once(() =>
    this.api.call<User>('GET', '/user').catch((error) => {
      if (error instanceof ApiError && error.status < 500) return undefined;
      throw error;
    }),
  );

  constructor(
    readonly server: string,
    apiRoot: string,
    readonly repository: string,
    token: string,
  ) {
    this.api = new Api(apiRoot, { authorization: `token ${token}`, accept: 'application/vnd.github+json' });
    this.gitAuthorization = basicAuthorization('x-access-token', token);
  }

  async openPullRequests(base: string): Promise<PullRequest[]> {
    // Gitea passes over this filter.
    const pulls = await this.api.all<Pull>(
      `/repos/${this.repository}/pulls?state=open&base=${encodeURIComponent(base)}`,
    );
    return pulls.filter((pull) => pull.base.ref === base).map((pull) => this.read(pull));
  }

  async pullRequest(number: number): Promise<PullRequest> {
    return this.read(await this.api.call<Pull>('GET', `/repos/${this.repository}/pulls/${number}`));
  }

  async sourceOf({ number }: PullRequest): Promise<string | undefined> {
    return this.sources.get(number);
  }

  readonly defaultBranch = once(
    async () => (await this.api.call<{ default_branch: string }>('GET', `/repos/${this.repository}`)).default_branch,
  );

  async ownComments({ number }: PullRequest): Promise<Comment[]> {
    const comments = await this.api.all<Comment & { user: User | null }>(
      `/repos/${this.repository}/issues/${number}/comments`,
    );
    const me = comments.length > 0 ? await this.user() : undefined;
    // No person can have a name that ends so, and the job's user on Gitea has a negative id.
    return comments.filter(
      ({ user }) => user && (me ? user.id === me.id : user.login.endsWith('[bot]') || user.id < -1),
    );
  }

  async writeComment({ number }: PullRequest, body: string, id?: number): Promise<void> {
    await pause(Math.max(0, this.lastWrite + BETWEEN_WRITES_MS - Date.now()));
    const issues = `/repos/${this.repository}/issues`;
    await this.api.call(id ? 'PATCH' : 'POST', id ? `${issues}/comments/${id}` : `${issues}/${number}/comments`, {
      body,
    });
    this.lastWrite = Date.now();
  }

  private read({ number, base, head }: Pull): PullRequest {
    this.sources.set(number, head.repo?.full_name);
    return { number, base: base.ref, branch: head.ref, ref: `refs/pull/${number}/head` };
  }
}
