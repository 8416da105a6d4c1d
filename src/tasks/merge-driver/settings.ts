import { resolve } from 'node:path';
import { attempt, PoSyncError } from '../../common/errors';
import { workTreeOf } from '../../git/repository';
import type { MergeSettings } from '../../merge/context';
import { mergeSettingsOf } from '../../project/merge-settings';
import { scopeFinder } from '../../project/settings';
import { Surroundings } from '../../project/surroundings';

/**
 * Reads the work tree's merge settings for a catalog. If they are broken, it turns guesses off, as they may have
 * forbidden them.
 */
export function settingsFor(name: string, onFailure: (error: PoSyncError) => void): MergeSettings {
  const cwd = process.cwd();
  const top = workTreeOf(cwd);
  const project = { scopeOf: scopeFinder(cwd, top), surroundings: new Surroundings(top ?? cwd) };
  const settings = attempt(() => mergeSettingsOf(project, resolve(name)));
  if (!(settings instanceof PoSyncError)) return settings;
  onFailure(settings);
  return { fuzzyMatching: false };
}
