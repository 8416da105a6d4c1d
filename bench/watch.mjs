import { execFileSync, spawn } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { BIN, median, run, timed } from './measure.mjs';

const QUIET_MS = 60_000;
/** The end of the quiet time, over which the use of the CPU is measured. */
const IDLE_MS = 10_000;

/** CPU ticks and resident megabytes, as Linux reports them. */
function usageOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1].split(' ');
  return {
    ticks: Number(fields[11]) + Number(fields[12]),
    megabytes: Math.round(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))[1] / 1024),
  };
}

/** Times a one-message change from the save to the last write, then watches CPU and memory. */
export async function measureWatch(source, scratch, catalogs, updates) {
  const [own, peer] = ['watch', 'watch-peer'].map((name) => join(scratch, name));
  cpSync(source, own, { recursive: true });
  run(process.execPath, [BIN, 'update'], own);
  cpSync(own, peer, { recursive: true });
  execFileSync('git', ['init', '-q'], { cwd: own });
  const template = readFileSync(join(own, 'template.pot'), 'utf8');
  const save = (folder, round) =>
    writeFileSync(join(folder, 'template.pot'), `${template}\nmsgid "cannot open file number ${round}"\nmsgstr ""\n`);

  const child = spawn(process.execPath, [BIN, 'watch', '--format', 'json'], {
    cwd: own,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const next = async (type) => {
    while (JSON.parse((await lines.next()).value).type !== type);
  };
  const change = async (round) => {
    const start = performance.now();
    save(own, round);
    await next('update');
    return performance.now() - start;
  };
  try {
    await next('ready');
    const pairs = [];
    for (let round = 0; round < 7; round++) {
      const ours = await change(round);
      await pause(300);
      save(peer, round);
      pairs.push([
        ours,
        timed(() =>
          catalogs.map((name) => run('msgmerge', ['-qU', '--previous', '--backup=none', name, 'template.pot'], peer)),
        ),
      ]);
    }
    const result = {
      ours: median(pairs.map(([a]) => a)),
      peer: median(pairs.map(([, b]) => b)),
      ratio: median(pairs.map(([a, b]) => a / b)),
    };
    if (process.platform !== 'linux') return result;

    const memory = [];
    for (let round = 0; round < updates; round++) {
      await change(100 + round);
      memory.push(usageOf(child.pid).megabytes);
    }
    await pause(QUIET_MS - IDLE_MS);
    const before = usageOf(child.pid).ticks;
    await pause(IDLE_MS);
    const fifths = Array.from({ length: 5 }, (_, nth) =>
      median(memory.slice((nth * updates) / 5, ((nth + 1) * updates) / 5)),
    );
    const { ticks, megabytes } = usageOf(child.pid);
    const afterRest = await change(99);
    const note = [
      `watch: median MB in each fifth of ${updates} updates: ${fifths.join(', ')}`,
      `${megabytes} MB after a quiet minute, with ${(ticks - before) * 10} ms of CPU in its last ${IDLE_MS / 1000} seconds`,
      `${Math.round(afterRest)} ms for the next save`,
    ].join('; ');
    return { ...result, peak: Math.max(...memory), note };
  } finally {
    child.kill();
  }
}
