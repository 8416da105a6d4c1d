export interface PullRequest {
  readonly number: number;
  readonly base: string;
  readonly branch: string;
  /** The ref under which the base repository has its commits, a fork's too. */
  readonly ref: string;
  readonly isOpen: boolean;
  readonly isDraft: boolean;
  readonly isFromFork: boolean;
  readonly labels: readonly string[];
}

/** The repository that has a pull request's branch. */
export interface SourceRepository {
  /** As in `owner/name`. */
  readonly name: string;
  readonly defaultBranch: string | undefined;
}

export interface Comment {
  readonly id: number;
  readonly body: string;
}

export interface CommitStatus {
  readonly passes: boolean;
  /** One line on the outcome. GitHub takes at most 140 characters. */
  readonly description: string;
}

/** The name under which hosts show our status. */
export const STATUS_NAME = 'po-sync';

/** One repository on a host. */
export interface Forge {
  /** As in `owner/name`. */
  readonly repository: string;
  /** The web address of the host, under which git reaches its repositories too. */
  readonly server: string;
  /** What git sends as its Authorization header. */
  readonly gitAuthorization: string;
  /** What a token needs to push and to set a status, in the host's own words. */
  readonly permissions: Readonly<Record<'push' | 'status', string>>;
  openPullRequests(): Promise<PullRequest[]>;
  /** The open pull requests against another repository of the host, such as a fork. */
  openPullRequestsIn(repository: string): Promise<PullRequest[]>;
  pullRequest(number: number): Promise<PullRequest>;
  /** The repository that has the pull request's branch; undefined if it is gone, or hidden from our token. */
  sourceOf(pull: PullRequest): Promise<SourceRepository | undefined>;
  defaultBranch(): Promise<string>;
  isProtected(repository: string, branch: string): Promise<boolean>;
  isApproved(pull: PullRequest): Promise<boolean>;
  /** The first comment that starts with the marker and was written with our token, as anyone can copy the marker. */
  ownComment(pull: PullRequest, marker: string): Promise<Comment | undefined>;
  /** Replaces the comment with this id, or without an id writes a new one. */
  writeComment(pull: PullRequest, body: string, id?: number): Promise<void>;
  setStatus(pull: PullRequest, commit: string, status: CommitStatus): Promise<void>;
}

export const basicAuthorization = (user: string, token: string): string =>
  `Basic ${Buffer.from(`${user}:${token}`).toString('base64')}`;
