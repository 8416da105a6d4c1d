/** Where in a file something stands. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/**
 * The kind of a `PoSyncError`. `limit` is input that is too large or too deep, `usage` a wrong argument or call, and
 * `io` a failure of a file, a program or the network.
 */
export type ErrorCode = 'syntax' | 'conflict-markers' | 'encoding' | 'limit' | 'settings' | 'usage' | 'io' | 'git';

/** A fault in the user's input or surroundings, as opposed to a bug in po-sync. */
export class PoSyncError extends Error {
  /** The kind of error, for a program to act on. */
  readonly code: ErrorCode;
  /** The message without its place. */
  readonly reason: string;
  /** The file that has the error, if there is one and its name is known. */
  readonly file: string | undefined;
  /** The line, counted from 1. */
  readonly line: number | undefined;
  /** The column, counted from 1. */
  readonly column: number | undefined;

  constructor(code: ErrorCode, reason: string, place: Place = {}) {
    super(withPlace(place, reason));
    this.name = 'PoSyncError';
    this.code = code;
    this.reason = reason;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
  }
}

/** Puts `file:line:column: ` before a text, as far as the place is known. */
export function withPlace({ file, line, column }: Place, text: string): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return place ? `${place}: ${text}` : text;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs a step, and returns a `PoSyncError` in place of throwing it. Any other error is a bug, and is still thrown. */
export function attempt<T>(step: () => T): T | PoSyncError {
  try {
    return step();
  } catch (error) {
    if (error instanceof PoSyncError) return error;
    throw error;
  }
}

/**
 * Runs a step, and gives undefined if it throws a `PoSyncError`. For errors that are expected or reported elsewhere.
 */
export function unlessFaulty<T>(step: () => T): T | undefined {
  const result = attempt(step);
  return result instanceof PoSyncError ? undefined : result;
}
