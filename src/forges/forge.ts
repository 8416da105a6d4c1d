export interface PullRequest {
  readonly number: number;
  readonly base: string;
  readonly branch: string;
  /** The ref under which the base repository has its commits, a fork's too. */
  readonly ref: string;
}

export interface Comment {
  readonly id: number;
  readonly body: string;
}

/** One repository on a host. */
export interface Forge {
  /** As in `owner/name`. */
  readonly repository: string;
  /** The web address of the host, under which git reaches its repositories too. */
  readonly server: string;
  /** What git sends as its Authorization header. */
  readonly gitAuthorization: string;
  openPullRequests(base: string): Promise<PullRequest[]>;
  pullRequest(number: number): Promise<PullRequest>;
  /** The repository that has the branch; undefined if it is gone. */
  sourceOf(pull: PullRequest): Promise<string | undefined>;
  defaultBranch(): Promise<string>;
  /** Those that were written with our token. Anyone can copy our marker into theirs. */
  ownComments(pull: PullRequest): Promise<Comment[]>;
  /** Without an id it writes a new one. */
  writeComment(pull: PullRequest, body: string, id?: number): Promise<void>;
}

export const basicAuthorization = (user: string, token: string): string =>
  `Basic ${Buffer.from(`${user}:${token}`).toString('base64')}`;
