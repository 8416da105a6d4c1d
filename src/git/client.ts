import { messageOf } from '../common/errors';
import { gitFailure, gitProgram } from './plumbing';

/** Runs git without blocking. Not for quick commands: simple-git waits 50 ms after each one that prints nothing. */
export async function git(cwd: string, args: readonly string[]): Promise<string> {
  const { simpleGit }: typeof import('simple-git') = require('simple-git');
  try {
    const client = simpleGit({
      baseDir: cwd,
      binary: gitProgram(),
      // We act for the user in their own environment: a hook's GIT_INDEX_FILE, say, must reach git.
      allowEnvironment: Object.keys(process.env),
      unsafe: { allowUnsafeConfigEnvCount: true, allowUnsafeCustomBinary: true },
    });
    return await client.raw([...args]);
  } catch (error) {
    throw gitFailure(messageOf(error));
  }
}
