import { setTimeout as pause } from 'node:timers/promises';
import { messageOf, PoSyncError } from '../common/errors';

const TRIES = 4;
const TIME_LIMIT_MS = 60_000;
const LONGEST_WAIT_MS = 10 * 60_000;
/** GitHub asks for this where it names no time. */
const UNNAMED_WAIT_MS = 60_000;
const PAGE_SIZE = 50;
const MAX_PAGES = 200;

export class ApiError extends PoSyncError {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super('io', reason);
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
  private closedUntil = 0;

  constructor(
    private readonly root: string,
    private readonly headers: Readonly<Record<string, string>>,
  ) {}

  async call<T>(method: string, path: string, data?: unknown): Promise<T> {
    for (let tried = 1; ; tried++) {
      const wait = this.closedUntil - Date.now();
      if (wait > LONGEST_WAIT_MS) throw new RateLimitError(wait);
      if (wait > 0) await pause(wait);
      const { response, body } = await this.send(method, path, data);
      if (response.ok) return parseAnswer(body, path);
      // A write that failed halfway may have been made, and a second comment is worse than none.
      const delay =
        waitAskedFor(response, body) ?? (response.status >= 500 && method !== 'POST' ? tried * 1000 : undefined);
      if (delay !== undefined) this.closedUntil = Date.now() + delay;
      if (delay === undefined || tried === TRIES)
        throw new ApiError(
          response.status,
          `${method} ${path}: the host answered ${response.status}${hintFor(response.status)}`,
        );
    }
  }

  /** A host may give smaller pages than asked for, so only an empty or a shorter one is the last. */
  async all<T extends { id: number }>(path: string): Promise<T[]> {
    const items = new Map<number, T>();
    for (let page = 1, size = 0; page <= MAX_PAGES; page++) {
      const found = await this.call<T[]>(
        'GET',
        `${path}${path.includes('?') ? '&' : '?'}per_page=${PAGE_SIZE}&limit=${PAGE_SIZE}&page=${page}`,
      );
      const before = items.size;
      for (const item of found) items.set(item.id, item);
      // Gitea gives all comments on every page.
      if (items.size === before || found.length < size) break;
      size = found.length;
    }
    return [...items.values()];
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

function hintFor(status: number): string {
  if (status >= 300 && status < 400) return ', a redirect, which po-sync does not follow with a token';
  return status >= 401 && status <= 404 ? '; the token needs write access to contents and pull requests' : '';
}
