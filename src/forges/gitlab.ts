import { once } from '../common/collections';
import { Api, ApiError } from './api';
import { basicAuthorization, type Comment, type Forge, type PullRequest } from './forge';

interface MergeRequest {
  readonly id: number;
  /** The number within its project. */
  readonly iid: number;
  readonly target_branch: string;
  readonly source_branch: string;
  readonly source_project_id: number | null;
}

export class GitLab implements Forge {
  readonly gitAuthorization: string;
  private readonly api: Api;
  private readonly path: string;
  private readonly sources = new Map<number, number | null>();
  private readonly user = once(() => this.api.call<{ id: number }>('GET', '/user'));

  constructor(
    readonly server: string,
    apiRoot: string,
    readonly repository: string,
    token: string,
  ) {
    this.api = new Api(apiRoot, { 'private-token': token });
    this.gitAuthorization = basicAuthorization('oauth2', token);
    this.path = `/projects/${encodeURIComponent(repository)}`;
  }

  async openPullRequests(base: string): Promise<PullRequest[]> {
    const found = await this.api.all<MergeRequest>(
      `${this.path}/merge_requests?state=opened&target_branch=${encodeURIComponent(base)}`,
    );
    return found.map((request) => this.read(request));
  }

  async pullRequest(number: number): Promise<PullRequest> {
    return this.read(await this.api.call<MergeRequest>('GET', `${this.path}/merge_requests/${number}`));
  }

  async sourceOf({ number }: PullRequest): Promise<string | undefined> {
    const id = this.sources.get(number);
    try {
      return id
        ? (await this.api.call<{ path_with_namespace: string }>('GET', `/projects/${id}`)).path_with_namespace
        : undefined;
    } catch (error) {
      // A project's token cannot see a private fork.
      if (error instanceof ApiError && error.status < 500) return undefined;
      throw error;
    }
  }

  readonly defaultBranch = once(
    async () => (await this.api.call<{ default_branch: string }>('GET', this.path)).default_branch,
  );

  async ownComments({ number }: PullRequest): Promise<Comment[]> {
    const notes = await this.api.all<Comment & { author: { id: number } }>(
      `${this.path}/merge_requests/${number}/notes`,
    );
    const me = await this.user();
    return notes.filter(({ author }) => author.id === me.id);
  }

  async writeComment({ number }: PullRequest, body: string, id?: number): Promise<void> {
    await this.api.call(id ? 'PUT' : 'POST', `${this.path}/merge_requests/${number}/notes${id ? `/${id}` : ''}`, {
      body,
    });
  }

  private read({ iid, target_branch, source_branch, source_project_id }: MergeRequest): PullRequest {
    this.sources.set(iid, source_project_id);
    return { number: iid, base: target_branch, branch: source_branch, ref: `refs/merge-requests/${iid}/head` };
  }
}
