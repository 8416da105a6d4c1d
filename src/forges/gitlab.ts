import { cached, once } from '../common/collections';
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

interface MergeRequest {
  readonly id: number;
  /** The number within its project. */
  readonly iid: number;
  readonly target_branch: string;
  readonly source_branch: string;
  readonly source_project_id: number | null;
  readonly target_project_id: number;
  readonly state: string;
  readonly draft?: boolean;
  readonly labels?: readonly string[];
}

function pullRequestOf(request: MergeRequest): PullRequest {
  return {
    number: request.iid,
    base: request.target_branch,
    branch: request.source_branch,
    ref: `refs/merge-requests/${request.iid}/head`,
    isOpen: request.state === 'opened',
    isDraft: request.draft === true,
    isFromFork: request.source_project_id !== request.target_project_id,
    labels: request.labels ?? [],
  };
}

export class GitLab implements Forge {
  readonly gitAuthorization: string;
  readonly permissions = {
    push: 'the scope write_repository and the role Developer',
    status: 'the scope api and the role Developer in the project that has the branch',
  };
  private readonly api: Api;
  private readonly path: string;
  private readonly sources = new Map<number, number | null>();
  private readonly user = once(() => this.api.call<{ id: number }>('GET', '/user'));
  /** A project by its id; undefined if our token cannot see it, as with a private fork. */
  private readonly project = cached((id: number) =>
    unlessDenied(this.api.call<{ path_with_namespace: string; default_branch?: string }>('GET', `/projects/${id}`)),
  );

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

  async openPullRequests(): Promise<PullRequest[]> {
    const found = await this.api.all<MergeRequest>(`${this.path}/merge_requests?state=opened`);
    return found.map((request) => this.read(request));
  }

  async openPullRequestsIn(repository: string): Promise<PullRequest[]> {
    const path = `/projects/${encodeURIComponent(repository)}/merge_requests?state=opened`;
    return (await this.api.all<MergeRequest>(path)).map(pullRequestOf);
  }

  async pullRequest(number: number): Promise<PullRequest> {
    return this.read(await this.api.call<MergeRequest>('GET', `${this.path}/merge_requests/${number}`));
  }

  async sourceOf({ number }: PullRequest): Promise<SourceRepository | undefined> {
    const id = this.sources.get(number);
    const project = id ? await this.project(id) : undefined;
    return project && { name: project.path_with_namespace, defaultBranch: project.default_branch };
  }

  readonly defaultBranch = once(
    async () => (await this.api.call<{ default_branch: string }>('GET', this.path)).default_branch,
  );

  async isProtected(repository: string, branch: string): Promise<boolean> {
    const path = `/projects/${encodeURIComponent(repository)}/repository/branches/${encodeURIComponent(branch)}`;
    return (await this.api.call<{ protected: boolean }>('GET', path)).protected;
  }

  /** Whether anyone approved. The field `approved` would not do, as it is also true where no approval is required. */
  async isApproved({ number }: PullRequest): Promise<boolean> {
    const path = `${this.path}/merge_requests/${number}/approvals`;
    return !!(await this.api.call<{ approved_by?: unknown[] }>('GET', path)).approved_by?.length;
  }

  async ownComment({ number }: PullRequest, marker: string): Promise<Comment | undefined> {
    const notes = await this.api.all<Comment & { author: { id: number } }>(
      `${this.path}/merge_requests/${number}/notes`,
    );
    const me = await this.user();
    return notes.find(({ author, body }) => author.id === me.id && body.startsWith(marker));
  }

  async writeComment({ number }: PullRequest, body: string, id?: number): Promise<void> {
    await this.api.call(id ? 'PUT' : 'POST', `${this.path}/merge_requests/${number}/notes${id ? `/${id}` : ''}`, {
      body,
    });
  }

  /** Sets the status in the project that has the branch, as a merge request shows only those. */
  async setStatus(
    { number, branch }: PullRequest,
    commit: string,
    { passes, description }: CommitStatus,
  ): Promise<void> {
    const status = { state: passes ? 'success' : 'failed', description, name: STATUS_NAME, ref: branch };
    await this.api.call('POST', `/projects/${this.sources.get(number)}/statuses/${commit}`, status);
  }

  private read(request: MergeRequest): PullRequest {
    this.sources.set(request.iid, request.source_project_id);
    return pullRequestOf(request);
  }
}
