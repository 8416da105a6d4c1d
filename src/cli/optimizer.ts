/** V8's flags change between releases, so they are set only for the one on which they were measured: Node 20's. */
function setFlags(...flags: string[]): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  for (const flag of flags) setFlagsFromString(flag);
}

/** A command is over before deep inlining pays, and on two cores compiling it slows the command by a fifth. */
export function limitOptimizer(): void {
  setFlags('--max-inlined-bytecode-size-cumulative=100');
}

const WORTH_TUNING = 500_000;
const WORTH_OPTIMIZING = 3_000_000;

/** On input of this size a driver ends before optimized code or a larger heap repays what it costs to get. */
export function tuneForOnePass(inputBytes: number): void {
  if (inputBytes > WORTH_TUNING && inputBytes < WORTH_OPTIMIZING) setFlags('--no-opt', '--semi-space-growth-factor=1');
}
