// Lets Lingui modules merge where one side upgraded Lingui. Release 3 keys a message by its source text, and later
// releases by a generated hash, so the older versions are converted first.

import { type Member, memberOf } from '../../catalog/lingui/members';
import { generatedKeyOf } from '../../catalog/lingui/message';
import type { LinguiModule } from '../../catalog/lingui/module';
import { isSorted } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { mapVersions, pick, type Versions } from '../three-way';

export const byKey = (a: Member, b: Member): number => (a.key < b.key ? -1 : 1);

const keysOf = ({ members }: LinguiModule): Set<string> => new Set(members.map(({ key }) => key));
const hasGeneratedKeys = ({ members }: LinguiModule): boolean =>
  members.filter(({ key }) => /^[A-Za-z\d+/]{6}$/.test(key)).length > members.length / 2;

function keepsMostKeys(side: LinguiModule, base: LinguiModule): boolean {
  const keys = keysOf(side);
  return keys.size === 0 || base.members.filter(({ key }) => keys.has(key)).length >= base.members.length / 2;
}

/**
 * Converts a module of Lingui 3 to the keys that later releases generate. A key that `upgraded` still has is an
 * explicit id, and stays.
 */
function withGeneratedKeys(module: LinguiModule, upgraded: LinguiModule): LinguiModule {
  const explicit = keysOf(upgraded);
  const members = module.members.flatMap(({ key, value }) => {
    if (!value.startsWith('{')) return memberOf(explicit.has(key) ? key : generatedKeyOf({ id: key }), value);
    // Lingui 3 keeps the messages of one context in an object under that context.
    return Object.entries(JSON.parse(value)).map(([id, message]) =>
      memberOf(generatedKeyOf({ id, context: key }), JSON.stringify(message)),
    );
  });
  return { ...module, members: isSorted(upgraded.members, byKey) ? members.sort(byKey) : members };
}

/** The versions under the same kind of keys, where one side went from Lingui 3 to a later release. */
function withKeysAlike(modules: Versions<LinguiModule>, name: string): Versions<LinguiModule> {
  const { base, ours, theirs } = modules;
  const changers = [ours, theirs].filter(
    (side) => hasGeneratedKeys(side) !== hasGeneratedKeys(base) && !keepsMostKeys(side, base),
  );
  const [upgraded] = changers;
  if (!upgraded || changers.length === 2) return modules;
  const alike = mapVersions(modules, (module) => (module === upgraded ? module : withGeneratedKeys(module, upgraded)));
  if (keepsMostKeys(upgraded, alike.base)) return alike;
  throw new PoSyncError('syntax', 'the sides were compiled by different releases of Lingui', { file: name });
}

/** Converts the members of all versions to one form. `frame` is the module whose surrounding code the result gets. */
export function inOneForm(
  modules: Versions<LinguiModule>,
  name: string,
): { frame: LinguiModule; members: Versions<readonly Member[]> } {
  const frame = pick(modules, (a, b) => a.opening === b.opening && a.closing === b.closing);
  const escapes = [modules.theirs, modules.ours].flatMap((side) =>
    side.quote === frame.quote ? [...side.escapes] : [],
  );
  // Write the members anew if the result holds them as a JSON string, since one that was written as code may not be
  // valid JSON.
  const members = mapVersions(withKeysAlike(modules, name), ({ quote, members }) =>
    frame.quote && !quote ? members.map(({ key, value }) => memberOf(key, value)) : members,
  );
  return { frame: { ...frame, escapes: new Map(escapes) }, members };
}
