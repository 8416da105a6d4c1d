import { stateFolder } from '../../project/state-folder';
import { untilSignal } from '../../system/cleanup';
import { detach, logPath, stopWatcher } from '../../watch/daemon';
import type { WatchEvent } from '../../watch/events';
import { runningWatcher } from '../../watch/lock';
import { Watcher, type WatcherOptions } from '../../watch/watcher';
import { defineCommand } from '../command';
import { flag, format, overridesOf, refuseTogether, text, texts, UPDATING } from '../options';
import { EXIT, jsonText, print, printJson, printLines, warn } from '../output';
import { counted } from '../render/terminal';

function describeEvent(event: WatchEvent): string {
  const named = (files: readonly string[], noun: string): string =>
    files.length > 0 && files.length <= 3 ? files.join(', ') : counted(files.length, noun);
  switch (event.type) {
    case 'ready':
      return `watching ${counted(event.catalogs.length, 'catalog')} and ${counted(event.templates.length, 'template')}`;
    case 'update': {
      const total = (field: 'added' | 'fuzzied' | 'obsoleted' | 'unsearched'): number =>
        event.catalogs.reduce((sum, each) => sum + each[field], 0);
      const limited = total('unsearched') > 0 ? `, ${total('unsearched')} past the limit of fuzzy matching` : '';
      return `updated ${named(
        event.catalogs.map(({ file }) => file),
        'catalog',
      )}: ${total('added')} new, ${total('fuzzied')} fuzzy, ${total('obsoleted')} obsolete${limited}`;
    }
    case 'extract':
      return 'extracted';
    case 'compile':
      return `compiled ${named(event.files, 'file')}`;
    case 'waiting':
      return `waiting: ${event.reason}`;
    case 'error':
      return `error: ${event.message}`;
  }
}

function log(event: WatchEvent, json: boolean): void {
  const now = new Date();
  const line = `${now.toTimeString().slice(0, 8)} ${describeEvent(event)}`;
  if (json) print(`${jsonText({ time: now.toISOString(), ...event })}\n`);
  else if (event.type !== 'error') printLines([line]);
  else for (const each of [line, ...(event.output?.trimEnd().split(/\r?\n/).filter(Boolean) ?? [])]) warn(each);
}

async function watchUntilSignal(options: WatcherOptions, json: boolean): Promise<number> {
  // Writes are synchronous, so a signal is only ever handled between two of them.
  const signalled = untilSignal();
  const watcher = await Watcher.start(options, (event) => log(event, json));
  if (process.connected) process.send?.('ready');
  await Promise.race([signalled, watcher.untilHomeless()]);
  await watcher.close();
  return EXIT.fine;
}

function showStatus(folder: string, json: boolean): number {
  const status = runningWatcher(folder);
  if (json)
    printJson({ running: status !== undefined, ...status, identity: undefined, log: status && logPath(folder) });
  else if (!status) printLines(['No watcher is running.']);
  else {
    const { pid, started, templates, catalogs, last } = status;
    const lines = [...templates.map((name) => `template  ${name}`), ...catalogs.map((name) => `catalog   ${name}`)];
    printLines([
      `Watching since ${started} (process ${pid}).`,
      ...lines,
      `last      ${last ? `${last.time} ${describeEvent(last)}` : 'nothing to do so far'}`,
    ]);
  }
  return status ? EXIT.fine : EXIT.findings;
}

export const watch = defineCommand({
  name: 'watch',
  operands: '[CATALOG...]',
  summary: 'Keep catalogs in step while you work',
  example: "--extract 'make pot' --sources 'src/**/*.c'",
  options: {
    ...UPDATING,
    extract: text('The shell command that writes the templates'),
    sources: texts('A glob for the files whose change runs the extractor'),
    compile: flag('Keep the MO file beside each catalog current'),
    poll: flag('Poll for changes, for containers and network mounts'),
    detach: flag('Run in the background'),
    status: flag('Show what the running watcher does'),
    stop: flag('End the running watcher'),
    format: format('json'),
  },
  async run(flags, { words }) {
    refuseTogether(flags, ['detach', 'status', 'stop']);
    const json = flags.format === 'json';
    const cwd = process.cwd();
    if (flags.status) return showStatus(stateFolder(cwd), json);
    if (flags.stop) {
      const pid = await stopWatcher(stateFolder(cwd));
      printLines([pid === undefined ? 'No watcher is running.' : `Stopped the watcher (process ${pid}).`]);
    } else if (flags.detach) {
      const args = process.argv.slice(2);
      const folder = stateFolder(cwd);
      const pid = await detach(
        args.toSpliced(args.includes('--') ? args.indexOf('--') : args.length, 0, '--no-detach'),
        folder,
      );
      printLines([`Watching in the background (process ${pid}); the log is ${logPath(folder)}`]);
    } else {
      const { template, force, compile, poll, extract, sources } = flags;
      return watchUntilSignal(
        {
          cwd,
          files: words,
          templates: template,
          force,
          compile,
          poll,
          overrides: { ...overridesOf(flags), extract, sources },
        },
        json,
      );
    }
    return EXIT.fine;
  },
});
