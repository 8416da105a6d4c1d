import { chmodSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { clashingBranches } from '../support/action';
import { BIN, Sandbox } from '../support/sandbox';

function script(box, name, text) {
  chmodSync(box.write({ [name]: `#!/bin/sh\n${text}\n` }).path(name), 0o755);
  return box.path(name);
}

/** A bare host, and a clone with "side" checked out. */
function hostAndClone(work = clashingBranches()) {
  const [host, box] = [new Sandbox(), new Sandbox()];
  host.git('clone', '-q', '--bare', work.dir, '.');
  box.git('clone', '-q', '--branch', 'side', host.dir, '.');
  return { host, box, before: host.git('rev-parse', 'side') };
}
const MEND = ['mend', 'side', '--base', 'origin/main'];

describe('mend --push', () => {
  it('leaves out a commit that its author drops just before the push', () => {
    const work = clashingBranches();
    work.git('switch', '-q', 'side');
    const { host, box } = hostAndClone(work.commit({ 'private.txt': 'oops' }));
    const drop = `git --git-dir='${host.dir}' update-ref refs/heads/side side~1`;
    const receive = script(
      host,
      'receive',
      `[ -e "$0.done" ] || { touch "$0.done"; ${drop}; }; exec git receive-pack "$@"`,
    );
    box.git('config', 'remote.origin.receivepack', receive);
    expect(box.json(...MEND, '--push').pushed).toBe(true);
    expect(host.git('ls-tree', '--name-only', 'side')).toBe('po\n');
    expect(host.git('rev-parse', 'side^2')).toBe(host.git('rev-parse', 'main'));
  });

  it('goes to the remote that --remote names', () => {
    const { host, box, before } = hostAndClone();
    const fork = new Sandbox();
    fork.git('clone', '-q', '--bare', host.dir, '.');
    box.git('remote', 'add', 'fork', fork.dir);
    expect(box.poSync(...MEND, '--push', '--remote', 'fork')).toMatchObject({ status: 0 });
    expect(fork.git('rev-parse', 'side^2')).toBe(host.git('rev-parse', 'main'));
    expect(host.git('rev-parse', 'side')).toBe(before);
  });

  it('reports the push when the local branch cannot follow', () => {
    const { host, box } = hostAndClone();
    box.write({ 'po/de.po': `${box.read('po/de.po')}# note\n` });
    const { stdout, stderr, status } = box.poSync(...MEND, '--push', '--format', 'json');
    expect(JSON.parse(stdout)).toMatchObject({ pushed: true, commit: host.git('rev-parse', 'side').trim() });
    expect(stderr).toMatch(/was pushed, but the local side was not moved .* run `git pull`/);
    expect(status).toBe(2);
    expect(box.read('po/de.po')).toContain('# note');
  });

  it('says so when an unpushed commit keeps the local branch from following', () => {
    const { host, box } = hostAndClone();
    const { status, stderr } = box.commit({ 'draft.txt': 'not yet' }).poSync(...MEND, '--push');
    expect(stderr).toMatch(/was pushed, but the local side was not moved .* `git pull --no-rebase`/);
    expect(status).toBe(2);
    expect(host.git('ls-tree', '--name-only', 'side')).toBe('po\n');
  });

  it('does not publish the unpushed commits of a local base', () => {
    const { host, box, before } = hostAndClone();
    box.git('switch', '-q', 'main');
    const mend = () => box.poSync('mend', 'side', '--base', 'main', '--push');
    box.commit({ 'private.txt': 'not yet' });
    expect(mend()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('main has commits that are not on origin'),
    });
    expect(box.poSync('mend', 'side', '--base', box.git('rev-parse', 'main').trim(), '--push').status).toBe(2);
    box.git('update-ref', 'refs/remotes/backup/main', 'main');
    expect(mend().status).toBe(2);
    expect(host.git('rev-parse', 'side')).toBe(before);
    // A push to a URL leaves no record in the clone.
    box.git('push', '-q', host.dir, 'main');
    expect(mend().status).toBe(0);
  });

  it("gives all of the host's reason for a refusal", () => {
    const { host, box } = hostAndClone();
    script(host, 'hooks/pre-receive', 'printf "error: rules were broken.\\n\\n- Sign your commits.\\n" >&2; exit 1');
    expect(box.poSync(...MEND, '--push').stderr).toContain(
      'refused (rules were broken; - Sign your commits; pre-receive hook declined)',
    );
  });
});

describe.each(['INT', 'TERM'])('SIG%s', (signal) => {
  /** Runs mend with a git that signals it when it is asked for this subcommand, and then does its work. */
  function interruptedAt(subcommand, box, ...flags) {
    const [bin, git] = [new Sandbox(), box.run('sh', ['-c', 'command -v git']).stdout.trim()];
    script(bin, 'git', `case " $* " in *" ${subcommand} "*) kill -${signal} $PPID;; esac; exec '${git}' "$@"`);
    return box.run(process.execPath, [BIN, ...MEND, ...flags], { env: { PATH: `${bin.dir}:${process.env.PATH}` } });
  }

  it.each([[[]], [['--push']]])('during the merge moves no branch, with %j', (flags) => {
    const { host, box, before } = hostAndClone();
    expect(interruptedAt('merge-tree', box, ...flags).status).toBe(null);
    expect(host.git('rev-parse', 'side')).toBe(before);
    expect(box.git('rev-parse', 'side')).toBe(before);
  });

  it('during the push reports it, and leaves the local branch', () => {
    const { box, before } = hostAndClone();
    expect(interruptedAt('push', box, '--push').stdout).toContain('and pushed it');
    expect(box.git('rev-parse', 'side')).toBe(before);
  });
});
