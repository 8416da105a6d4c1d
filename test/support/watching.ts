import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { BIN } from './sandbox';

/** Starts a real watcher, and resolves when it is ready. It ends with the test. */
export async function startWatcher(box, ...flags) {
  const child = spawn(process.execPath, [BIN, 'watch', '--format', 'json', ...flags], {
    cwd: box.dir,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const watcher = {
    events: [],
    /** The next event of this type. */
    async next(type) {
      for (;;) {
        const { value, done } = await lines.next();
        if (done) throw new Error(`the watcher ended before a "${type}" event: ${JSON.stringify(watcher.events)}`);
        watcher.events.push(JSON.parse(value));
        if (watcher.events.at(-1).type === type) return watcher.events.at(-1);
      }
    },
    /** Waits for the update after which the condition holds. */
    async until(condition) {
      while (!condition()) await watcher.next('update');
    },
    count: (type) => watcher.events.filter((event) => event.type === type).length,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
  onTestFinished(() => watcher.stop('SIGKILL'));
  await watcher.next('ready');
  return watcher;
}
