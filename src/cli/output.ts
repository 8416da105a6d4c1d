// All that a command writes to standard output and stderr goes through this file. `printLines`, `warn` and `showStatus`
// spell out control characters, so their callers pass text from a catalog, from git or from a file's name as it is.
import { writeSync } from 'node:fs';
import { messageOf, PoSyncError } from '../common/errors';
import { inert } from '../common/inert';
import { ownSignals } from '../system/cleanup';
import { errorCode, withFile } from '../system/files';
import { sleep } from '../system/processes';
import { onReadOnlyReplaced } from '../system/writing';

export const EXIT = { fine: 0, findings: 1, failed: 2 } as const;

let captured: { 1: Buffer[]; 2: Buffer[]; hasCrashed: boolean } | undefined;

/** Runs a command and gives what it would have written; undefined if it met a bug of ours. */
export function captureOutput(command: () => number): { code: number; stdout: Buffer; stderr: Buffer } | undefined {
  captured = { 1: [], 2: [], hasCrashed: false };
  try {
    const code = command();
    return captured.hasCrashed
      ? undefined
      : { code, stdout: Buffer.concat(captured[1]), stderr: Buffer.concat(captured[2]) };
  } finally {
    captured = undefined;
  }
}

let isUnread = false;

/** Whether the reader of our output has seen enough, as `head` or a pager does. */
export const hasReaderLeft = (): boolean => isUnread;

/** Writes without Node's streams, which take longer to load than a merge takes. */
function writeAll(descriptor: 1 | 2, content: Uint8Array | string): void {
  if (captured) {
    captured[descriptor].push(Buffer.from(content));
    return;
  }
  clearStatus();
  // A Windows console shows UTF-8 correctly only through Node's stream.
  if (process.platform === 'win32' && require('node:tty').isatty(descriptor)) {
    (descriptor === 1 ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (descriptor === 2) return;
      isUnread = errorCode(error) === 'EPIPE' || errorCode(error) === 'EOF';
      if (isUnread) return;
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

let hasStatus = false;

/** Shows a line on stderr that the next output replaces, cut off after `columns` characters. */
export function showStatus(text: string, columns: number): void {
  writeAll(2, shown(text).slice(0, columns));
  hasStatus = true;
}

export function clearStatus(): void {
  if (!hasStatus) return;
  hasStatus = false;
  writeAll(2, '\r\x1b[K');
}

/** Writes exactly this content: a file, such as a catalog or a view, or a format that has its own escapes. */
export function print(content: Uint8Array | string): void {
  withFile('write', 'standard output', () => writeAll(1, content));
}

/** Text for one line: a string, or parts that may have a colour, as render/styled.ts makes them. */
export type Printable = string | { readonly parts: readonly Printable[]; readonly paint?: (text: string) => string };

/** A text as it is printed: with its control characters spelled out, and then with our colours. */
export function shown(text: Printable): string {
  if (typeof text === 'string') return inert(text);
  const whole = text.parts.map(shown).join('');
  return text.paint ? text.paint(whole) : whole;
}

/** What `printLines` writes, for output that may go to a pager instead. */
export function textOfLines(lines: readonly Printable[]): string {
  return lines.map((line) => `${shown(line)}\n`).join('');
}

export function printLines(lines: readonly Printable[]): void {
  if (lines.length > 0) print(textOfLines(lines));
}

export function printJson(value: unknown): void {
  print(`${jsonText(value, 2)}\n`);
}

/** JSON escapes the C0 controls itself, but not the others that a terminal acts on. */
export function jsonText(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

/** One line on stderr. */
export function warn(message: string): void {
  writeAll(2, `${shown(message)}\n`);
}

export function warnOf(error: unknown): void {
  if (captured && !(error instanceof PoSyncError)) captured.hasCrashed = true;
  if (error instanceof PoSyncError) warn(error.file === undefined ? `po-sync: ${error.message}` : error.message);
  else
    for (const line of `po-sync: internal error, please report it: ${error instanceof Error ? error.stack : messageOf(error)}`.split(
      '\n',
    ))
      warn(line);
}

/**
 * Sets the exit status, plus the offset that hooks/launcher.sh asks for. By that offset, the launcher tells our own
 * status from that of a crash or a half-installed package.
 */
export function setExitCode(code: number): void {
  process.exitCode = code + Number(process.env.PO_SYNC_EXIT_OFFSET ?? 0);
}

/**
 * Takes over signals, and the warning on read-only files. Only commands call it: the library leaves the process alone.
 */
export function beginCommand(): void {
  ownSignals();
  onReadOnlyReplaced((name) =>
    warn(`${name}: it is read-only, and was replaced all the same, as you may write any file`),
  );
}

/** Runs a synchronous command, reports its failure in the one way, and ends the process. */
export function runCommand(command: () => number, failure: number = EXIT.failed): void {
  beginCommand();
  try {
    setExitCode(command());
  } catch (error) {
    warnOf(error);
    setExitCode(failure);
  }
  // Output is written by now, and Node's orderly shutdown takes a tenth of a driver's time.
  if (process.platform !== 'win32') process.exit();
}
