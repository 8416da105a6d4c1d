import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';

let channel = null;

function connect() {
  const folder = mkdtempSync(join(process.env.TEST_TMPDIR, 'po-sync-resident-'));
  const fifos = ['requests', 'answers'].map((name) => join(folder, name));
  execFileSync('mkfifo', fifos);
  // It ends when this process does, as its FIFO closes then.
  spawn(process.execPath, [join(__dirname, 'resident.cjs'), ...fifos], { stdio: 'ignore' }).unref();
  const opened = { requests: openSync(fifos[0], 'w'), answers: openSync(fifos[1], 'r') };
  rmSync(folder, { recursive: true });
  return opened;
}

/** Runs a command of the built package in a process that stays. */
export function runResident(args, cwd, env) {
  channel ??= connect();
  const outputs = ['stdout', 'stderr'].map((name) => join(process.env.HOME, `.${name}`));
  writeSync(channel.requests, `${JSON.stringify({ args, cwd, env, outputs })}\n`);
  const answer = Buffer.alloc(3);
  const size = readSync(channel.answers, answer);
  const [bytes, errors] = outputs.map((path) => readFileSync(path));
  if (size === 0) throw new Error(`po-sync ${args.join(' ')} crashed: ${errors}`);
  return {
    status: Number(answer.toString('utf8', 0, size)),
    bytes,
    stdout: bytes.toString(),
    stderr: errors.toString(),
  };
}
