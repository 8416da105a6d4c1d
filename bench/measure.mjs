import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../bin/po-sync.js', import.meta.url));
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

// With this variable set, Node reads a certificate file on every start.
delete process.env.NODE_EXTRA_CA_CERTS;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function run(program, args, cwd) {
  const { status, stderr, error } = spawnSync(program, args, {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 1 << 28,
  });
  // 1 means conflicts or findings, which real catalogs have.
  if (error || status > 1) throw error ?? new Error(`${program} ${args.join(' ')}: ${stderr}`);
  return stderr.toString();
}

export function timed(step) {
  const start = performance.now();
  step();
  return performance.now() - start;
}

/** A run of po-sync. `prepare` restores its input and is not timed. */
export function poSync(args, cwd, prepare = () => {}) {
  return {
    prepare,
    step: () => run(process.execPath, [BIN, ...args], cwd),
    /** The same step, which gives its peak memory in megabytes. */
    stepForPeak: () =>
      Math.round(/peak (\d+)/.exec(run(process.execPath, ['--import', PEAK, BIN, ...args], cwd))[1] / 1024),
  };
}

/** Runs both in turn, so that a busy machine slows them alike, after one round that is not counted. */
export function compare(ours, peer, rounds) {
  const pairs = Array.from({ length: rounds + 1 }, () =>
    [ours, peer].map(({ prepare, step }) => {
      prepare?.();
      return timed(step);
    }),
  ).slice(1);
  if (ours.stepForPeak) ours.prepare();
  return {
    ours: median(pairs.map(([a]) => a)),
    peer: median(pairs.map(([, b]) => b)),
    ratio: median(pairs.map(([a, b]) => a / b)),
    peak: ours.stepForPeak?.(),
  };
}

/** Compares two runs of po-sync that take seconds. Each runs once, which also gives its memory. */
export function compareOnce(ours, peer) {
  const [first, second] = [ours, peer].map(({ prepare, stepForPeak }) => {
    let peak;
    prepare();
    const time = timed(() => {
      peak = stepForPeak();
    });
    return { time, peak };
  });
  return { ours: first.time, peer: second.time, ratio: first.time / second.time, peak: first.peak };
}
