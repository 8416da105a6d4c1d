import { git } from '../../git/client';

/** One of git's config files. A value of the user's that `install` replaces is kept aside, and comes back on `uninstall`. */
export class GitConfig {
  private constructor(
    private readonly cwd: string,
    private readonly scope: string,
    private readonly values: Map<string, string>,
  ) {}

  static async open(cwd: string, scope: '--local' | '--global'): Promise<GitConfig> {
    const listing = await git(cwd, ['config', scope, '-z', '--get-regexp', '^(merge\\.po|diff\\.po|po-sync)\\.']);
    const values = Array.from(
      listing.matchAll(/([^\n\0]+)\n?([^\0]*)\0/g),
      ([, key = '', value = '']) => [key, value] as const,
    );
    return new GitConfig(cwd, scope, new Map(values));
  }

  get(key: string): string | undefined {
    return this.values.get(key);
  }

  /** Whether po-sync wrote the command at this key. */
  owns(key: string): boolean {
    return this.get(key)?.includes('po_sync()') === true;
  }

  /** Sets a group of keys, of which the first holds the command. Returns a line for each change. */
  async install(keys: readonly string[], wanted: ReadonlyMap<string, string>): Promise<string[]> {
    const foreign = !this.owns(keys[0] ?? '');
    const changes: string[] = [];
    for (const key of keys) {
      const old = this.get(key);
      if (foreign && old !== undefined) await this.write(asideKey(key), old);
      if (old === wanted.get(key)) continue;
      await this.write(key, wanted.get(key));
      changes.push(
        `${wanted.has(key) ? 'set' : 'unset'} ${key}${foreign && old !== undefined ? ' (uninstall brings back your earlier value)' : ''}`,
      );
    }
    return changes;
  }

  async uninstall(keys: readonly string[]): Promise<string[]> {
    if (!this.owns(keys[0] ?? '')) return [];
    const changes: string[] = [];
    for (const key of keys.toReversed()) {
      const earlier = this.get(asideKey(key));
      if (this.get(key) !== earlier) changes.push(`${earlier === undefined ? 'unset' : 'restored'} ${key}`);
      await this.write(key, earlier);
      await this.write(asideKey(key), undefined);
    }
    return changes;
  }

  private async write(key: string, value: string | undefined): Promise<void> {
    if (this.get(key) === value) return;
    await git(this.cwd, [
      'config',
      this.scope,
      ...(value === undefined ? ['--unset-all', key] : ['--replace-all', key, value]),
    ]);
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
  }
}

function asideKey(key: string): string {
  return `po-sync.replaced.${key.replaceAll('.', '-')}`;
}
