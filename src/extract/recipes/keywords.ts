import type { Entry } from '../../catalog/entry';
import { groupBy } from '../../common/collections';
import { evidenceOf } from './evidence';
import type { SetFacts, Tree } from './recipe';

const STRING = String.raw`[uUL]?(?:"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}')`;
const ARGUMENT = String.raw`\s{0,200}(${STRING}|[\w$.>-]{1,60})\s{0,200}`;
/** Matches a call, with up to four arguments. Those stand in a lookahead, so that a call among them is found too. */
const CALL = new RegExp(
  String.raw`(?<![\w$])([\w$]{1,60}) ?\((?=${ARGUMENT}(?:,${ARGUMENT})?(?:,${ARGUMENT})?(?:,${ARGUMENT})?)`,
  'g',
);
/** Of a keyword's calls with a text, this share must have a message of the catalogs. The rest may be new. */
const KNOWN_SHARE = 0.6;

/** The keywords that xgettext and Babel know by themselves. */
export const isBuiltIn = (name: string): boolean => /^(?:_|N_|[dcnpu]{0,3}gettext(?:_noop)?)$/.test(name);

interface Call {
  readonly name: string;
  readonly message?: Entry;
  /** As `-k` takes it. */
  readonly spec?: string;
}

function readCall(name: string, args: readonly (string | undefined)[], byId: Map<string, Entry[]>): Call | undefined {
  const texts = args.map((text) =>
    /^\w?["'](.*)["']$/
      .exec(text ?? '')?.[1]
      ?.replace(/\\(["'])/g, '$1')
      .replaceAll('\\n', '\n'),
  );
  if (texts.every((text) => text === undefined)) return undefined;
  const place = (text: string | undefined, other = -1): number =>
    texts.findIndex((each, at) => each === text && at !== other) + 1;
  const fits = texts.flatMap((text, at) =>
    (byId.get(text ?? '') ?? []).flatMap((message) => {
      const { context, plural } = message;
      if ([context, plural].some((part) => part !== undefined && place(part, at) === 0)) return [];
      const parts = [
        context === undefined ? [] : `${place(context, at)}c`,
        `${at + 1}`,
        plural === undefined ? [] : `${place(plural, at)}`,
      ].flat();
      return { name, message, spec: parts.join() === '1' ? name : `${name}:${parts.join()}`, size: parts.length };
    }),
  );
  return fits.sort((a, b) => b.size - a.size)[0] ?? { name };
}

/**
 * The functions through which the set's messages pass, as the catalogs and the sources show together: if nearly every
 * text that `say(…)` gets is a message, `say` is a keyword.
 * @param isKnown Keywords that the extractor has anyway.
 */
export function keywordsInUse(tree: Tree, set: SetFacts, folder: string, isKnown = isBuiltIn): string[] {
  const evidence = evidenceOf(tree, set);
  const byId = groupBy(evidence.messages(), ({ id }) => id);
  const calls = evidence
    .likelySources(folder)
    .flatMap((path) =>
      [...(tree.read(path) ?? '').matchAll(CALL)].flatMap(([, name = '', ...args]) => readCall(name, args, byId) ?? []),
    );
  const byName = [...groupBy(calls, ({ name }) => name)].sort(
    ([a, first], [b, second]) => Number(isKnown(b)) - Number(isKnown(a)) || second.length - first.length,
  );
  const covered = new Set<Entry | undefined>();
  return byName.flatMap(([name, all]) => {
    const [spec, fitting = []] =
      [...groupBy(all, (call) => call.spec)].filter(([each]) => each).sort((a, b) => b[1].length - a[1].length)[0] ??
      [];
    const isNeeded = fitting.length >= all.length * KNOWN_SHARE && fitting.some(({ message }) => !covered.has(message));
    if (isNeeded || isKnown(name)) for (const { message } of all) covered.add(message);
    return spec && isNeeded && !isKnown(name) ? spec : [];
  });
}
