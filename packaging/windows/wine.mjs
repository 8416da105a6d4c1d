// Windows programs under Wine, in a prefix of our own.
import { spawn, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export class Wine {
  runs = 0;

  /** @param shell A POSIX shell for Windows, such as busybox-w32. */
  constructor(programs, shell) {
    this.prefix = join(programs, 'prefix');
    this.root = join(this.prefix, 'drive_c/po sync');
    this.env = {
      ...process.env,
      LANG: 'C.UTF-8',
      LC_ALL: 'C.UTF-8',
      WINEPREFIX: this.prefix,
      WINEDEBUG: '-all',
      WINEPATH: 'C:\\po sync\\bin',
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_CONFIG_GLOBAL: 'C:\\none',
      GIT_EXEC_PATH: 'C:\\po sync\\bin',
    };
    // Node refuses the Windows 7 that Wine claims to be.
    this.wine(['winecfg', '-v', 'win10']);
    this.logs = join(this.prefix, 'drive_c/logs');
    for (const folder of [this.root, this.logs]) rmSync(folder, { recursive: true, force: true });
    mkdirSync(this.logs);
    this.bin = this.folder('bin');
    copyFileSync(join(programs, 'git/bin/git.exe'), join(this.bin, 'git.exe'));
    if (shell) copyFileSync(shell, join(this.bin, 'sh.exe'));
  }

  folder(name) {
    mkdirSync(join(this.root, name), { recursive: true });
    return join(this.root, name);
  }

  /** cmd.exe makes the files for the output, as Node cannot use the handles that Wine passes on from Linux. */
  run(program, args, cwd) {
    const name = `run-${++this.runs}`;
    const words = [program, ...args].map((word) => `"${word}"`).join(' ');
    writeFileSync(
      join(this.logs, `${name}.cmd`),
      `@${words} <NUL >C:\\logs\\${name}.out 2>C:\\logs\\${name}.err\r\n@exit %errorlevel%\r\n`,
    );
    const { status } = this.wine(['cmd', '/c', `C:\\logs\\${name}.cmd`], cwd);
    const [stdout, stderr] = ['out', 'err'].map((kind) => readFileSync(join(this.logs, `${name}.${kind}`), 'utf8'));
    return { status, stdout, stderr };
  }

  wine(args, cwd) {
    return spawnSync('wine', args, { cwd, env: this.env, stdio: 'ignore', timeout: 180_000 });
  }

  start(program, args, cwd) {
    return spawn('wine', [program, ...args], { cwd, env: this.env, stdio: 'ignore' });
  }

  /** Ends all programs of our prefix. */
  close() {
    spawnSync('wineserver', ['--kill'], { env: this.env });
  }
}
