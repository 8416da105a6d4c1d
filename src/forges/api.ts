import { setTimeout as pause } from 'node:timers/promises';
import { messageOf, PoSyncError, unlessFaulty } from '../common/errors';
import { letSignalsIn } from '../system/cleanup';

const TRIES = 4;
const TIME_LIMIT_MS = 60_000;
const LONGEST_WAIT_MS = 10 * 60_000;
/** How long to wait after a rate limit that names no time. GitHub asks for a minute. */
const UNNAMED_WAIT_MS = 60_000;
/** How many items a page of a list is asked to hold. GitHub and GitLab give no more, and Gitea gives 50. */
export const PAGE_SIZE = 100;
const MAX_MESSAGE_LENGTH = 300;
const MAX_PAGES = 200;

export class ApiError extends PoSyncError {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super('io', reason);
  }
}

/** Gives undefined where the host refuses the token, or hides from it what was asked for. */
export async function unlessDenied<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof ApiError && [401, 403, 404].includes(error.status)) return undefined;
    throw error;
  }
}

/** The host will take no request for longer than a job should wait. */
class RateLimitError extends PoSyncError {
  constructor(milliseconds: number) {
    super(
      'io',
      `the host's rate limit holds for ${Math.ceil(milliseconds / 60_000)} more minutes; run the job again then`,
    );
  }
}

/** How long the host wants us to wait, if this answer is about its rate limit. */
function waitAskedFor({ status, headers }: Response, body: string): number | undefined {
  if (![403, 429, 503].includes(status)) return undefined;
  const after = headers.get('retry-after');
  if (after) return (/^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now()) || 0;
  const header = (name: string): string | null =>
    headers.get(`x-ratelimit-${name}`) ?? headers.get(`ratelimit-${name}`);
  if (header('remaining') === '0' && header('reset')) return Number(header('reset')) * 1000 - Date.now() + 1000;
  return status === 429 || /rate limit/i.test(body) ? UNNAMED_WAIT_MS : undefined;
}

/** A host's REST API. The token goes to `root` alone: no redirect is followed, and no address from an answer is used. */
export class Api {
  /** The time before which no request is sent, after a rate limit or a server error. */
  private closedUntil = 0;
  /** Whether the host has been seen to say in a Link header that a further page follows. */
  private linksPages = false;

  constructor(
    private readonly root: string,
    private readonly headers: Readonly<Record<string, string>>,
  ) {}

  async call<T>(method: string, path: string, data?: unknown): Promise<T> {
    return parseAnswer((await this.request(method, path, data)).body, path);
  }

  private async request(method: string, path: string, data?: unknown): Promise<{ response: Response; body: string }> {
    for (let tried = 1; ; tried++) {
      const wait = this.closedUntil - Date.now();
      if (wait > LONGEST_WAIT_MS) throw new RateLimitError(wait);
      if (wait > 0) await pause(wait);
      await letSignalsIn();
      const { response, body } = await this.send(method, path, data);
      if (response.ok) return { response, body };
      // A POST is not repeated after a server error: it may have taken effect, and a second comment is worse than none.
      const delay =
        waitAskedFor(response, body) ?? (response.status >= 500 && method !== 'POST' ? tried * 1000 : undefined);
      if (delay !== undefined) this.closedUntil = Date.now() + delay;
      if (delay === undefined || tried === TRIES)
        throw new ApiError(
          response.status,
          `${method} ${path}: the host answered ${response.status}${messageIn(body)}${hintFor(response.status)}`,
        );
    }
  }

  /** All pages of a list. */
  async all<T extends { id: number }>(path: string): Promise<T[]> {
    const items = new Map<number, T>();
    for (let page = 1, size = 0; page <= MAX_PAGES; page++) {
      const query = `${path.includes('?') ? '&' : '?'}per_page=${PAGE_SIZE}&limit=${PAGE_SIZE}&page=${page}`;
      const { response, body } = await this.request('GET', path + query);
      const [found, before] = [parseAnswer<T[]>(body, path), items.size];
      for (const item of found) items.set(item.id, item);
      // Gitea gives all comments on every page. A host may also give smaller pages than it was asked for.
      if (items.size === before || !(this.announcesMore(response.headers, items.size) ?? found.length >= size)) break;
      size = found.length;
    }
    return [...items.values()];
  }

  /** Whether the headers say that a further page follows; undefined if they do not tell. */
  private announcesMore(headers: Headers, count: number): boolean | undefined {
    const [link, total] = [headers.get('link'), headers.get('x-total-count')];
    if (!link && total) return count < Number(total);
    this.linksPages ||= link !== null;
    return this.linksPages ? /rel="next"/.test(link ?? '') : undefined;
  }

  private async send(method: string, path: string, data: unknown): Promise<{ response: Response; body: string }> {
    try {
      const response = await fetch(this.root.replace(/\/$/, '') + path, {
        method,
        headers: { ...this.headers, 'content-type': 'application/json', 'user-agent': 'po-sync' },
        body: data === undefined ? undefined : JSON.stringify(data),
        redirect: 'manual',
        signal: AbortSignal.timeout(TIME_LIMIT_MS),
      });
      return { response, body: await response.text() };
    } catch (error) {
      throw new PoSyncError('io', `${method} ${path}: ${messageOf((error as Error).cause ?? error)}`);
    }
  }
}

function parseAnswer<T>(body: string, path: string): T {
  try {
    return JSON.parse(body);
  } catch {
    throw new PoSyncError('io', `${path}: the host's answer is not JSON; check the address of its API`);
  }
}

/** The host's own words for a failure, in brackets. */
function messageIn(body: string): string {
  const answer = unlessFaulty(() => parseAnswer<{ message?: unknown; error?: unknown } | null>(body, ''));
  const message = answer?.message ?? answer?.error;
  return typeof message === 'string' && message ? ` (${message.slice(0, MAX_MESSAGE_LENGTH)})` : '';
}

function hintFor(status: number): string {
  if (status >= 300 && status < 400) return ', a redirect, which po-sync does not follow with a token';
  return status >= 401 && status <= 404 ? '; the token needs write access to contents, pull requests and statuses' : '';
}
