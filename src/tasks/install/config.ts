import { isStoredCommand } from '../../drivers/stored-command';
import { configValues, gitBytes } from '../../git/plumbing';

/** One of git's config files. A value of the user's that `install` replaces is kept aside, and comes back on `uninstall`. */
export class GitConfig {
  private constructor(
    private readonly cwd: string,
    private readonly scope: string,
    private readonly values: Map<string, string>,
  ) {}

  static open(cwd: string, scope: '--local' | '--global'): GitConfig {
    return new GitConfig(
      cwd,
      scope,
      configValues('^(merge\\.po|merge\\.po-compiled|diff\\.po|po-sync)\\.', cwd, scope),
    );
  }

  get(key: string): string | undefined {
    return this.values.get(key);
  }

  /** Whether po-sync wrote the command at this key. */
  owns(key: string): boolean {
    return isStoredCommand(this.get(key) ?? '');
  }

  /** Sets a group of keys, of which the first holds the command. Returns a line for each change. */
  install(keys: readonly string[], wanted: ReadonlyMap<string, string>): string[] {
    const foreign = !this.owns(keys[0] ?? '');
    const changes: string[] = [];
    for (const key of keys) {
      const old = this.get(key);
      if (foreign && old !== undefined) this.write(asideKey(key), old);
      if (old === wanted.get(key)) continue;
      this.write(key, wanted.get(key));
      changes.push(
        `${wanted.has(key) ? 'set' : 'unset'} ${key}${foreign && old !== undefined ? ' (uninstall brings back your earlier value)' : ''}`,
      );
    }
    return changes;
  }

  uninstall(keys: readonly string[]): string[] {
    if (!this.owns(keys[0] ?? '')) return [];
    const changes: string[] = [];
    for (const key of keys.toReversed()) {
      const earlier = this.get(asideKey(key));
      if (this.get(key) !== earlier) changes.push(`${earlier === undefined ? 'unset' : 'restored'} ${key}`);
      this.write(key, earlier);
      this.write(asideKey(key), undefined);
    }
    return changes;
  }

  private write(key: string, value: string | undefined): void {
    if (this.get(key) === value) return;
    gitBytes(
      ['config', this.scope, ...(value === undefined ? ['--unset-all', key] : ['--replace-all', key, value])],
      this.cwd,
    );
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
  }
}

function asideKey(key: string): string {
  return `po-sync.replaced.${key.replaceAll('.', '-')}`;
}
