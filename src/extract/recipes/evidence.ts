import type { Entry } from '../../catalog/entry';
import { referenceFile } from '../../catalog/references';
import { cached, groupBy, once, unique } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { basename, dirname, foldersUp, isBelow, join, type SetFacts, type Tree } from './recipe';

const NO_SOURCE = /\.(?:pot?|g?mo|md|json|lock|map|svg|png|jpe?g|gif|ico|webp|woff2?|[ot]tf|eot|pdf|zip|gz|min\.js)$/i;
/** How many characters of a message are sought. So many tell it from others, and seldom span two lines of code. */
const TELLING_LENGTH = 30;
/** What stands before a text that is marked for translation: a call or a template's tag. */
const MARKED = /(?:\w\(\s*[a-z]?|\btrans(?:late)?\s+)(?:"""|'''|["'`])/g;

/** An element that says that it is not to be translated, as release notes often do. */
const EXEMPT = /<(\w{1,30}) [^<>]{0,200}?\btranslat(?:e|able)="(?:no|false)"[^<>]{0,200}(?<!\/)>.{0,20000}?<\/\1>/g;

export const mayBeSource = (path: string): boolean => !NO_SOURCE.test(path) && !foreignPartOf(dirname(path));
const stemOf = (path: string): string => basename(path).replace(/\..*/s, '');

/** What the catalogs of a set show about its sources. */
export class SourceEvidence {
  readonly messages = once(() => [
    ...new Map(
      this.set
        .samples()
        .flat()
        .map((entry) => [entry.key, entry]),
    ).values(),
  ]);

  private readonly references = once(() =>
    unique(this.set.samples().flatMap((entries) => entries.flatMap(({ references }) => references.map(referenceFile)))),
  );
  private readonly known = once(() => new Set(this.tree.files));
  private readonly byName = once(() => groupBy(this.tree.files, (path) => basename(path)));
  private readonly byStem = once(() => groupBy(this.tree.files.filter(mayBeSource), stemOf));
  private readonly text = cached((path: string) =>
    (this.tree.read(path) ?? '').replace(/\s+/g, ' ').replace(EXEMPT, ''),
  );

  /** The folder at which the references start; undefined if none leads to a file. */
  readonly base = once(() => {
    const found = (folder: string): number =>
      this.references().filter((path) => this.known().has(join(folder, path))).length;
    const best = foldersUp(this.set.root).reduce((a, b) => (found(b) > found(a) ? b : a));
    return found(best) > 0 ? best : undefined;
  });

  /** The files that the references name. */
  readonly sources = once(() => unique(this.references().flatMap((path) => this.fileOf(path) ?? [])));

  constructor(
    private readonly tree: Tree,
    private readonly set: SetFacts,
  ) {}

  /** Without references, any file below the folder may be a source. */
  likelySources(folder: string): readonly string[] {
    if (this.sources().length > 0) return this.sources();
    return this.tree.files.filter((path) => isBelow(folder, path) && mayBeSource(path));
  }

  /** For those of these messages that are still in the sources, a file that has each. */
  stillIn(folder: string, messages: readonly Entry[]): Map<Entry, string> {
    const marked = once(() => this.markedTexts(this.likelySources(folder)));
    return new Map(
      messages.flatMap((entry) => {
        const start = startOf(entry.id);
        const referenced = entry.references
          .map(referenceFile)
          .flatMap((path) => this.fileOf(path) ?? this.namesakesOf(path));
        const path =
          referenced.find((each) => standsIn(this.text(each), start)) ??
          marked()
            .get(start.text.slice(0, 2))
            ?.find(
              ({ text }) =>
                text.startsWith(start.text) && (!start.isWhole || /^["'`]/.test(text.slice(start.text.length))),
            )?.path;
        return path && start.text.length > 1 ? [[entry, path] as const] : [];
      }),
    );
  }

  /** The sources from which a referenced file may have been generated: `cart.html` for `cache/cart.1f3a.php`. */
  private namesakesOf(reference: string): readonly string[] {
    return this.byStem().get(stemOf(reference)) ?? [];
  }

  private markedTexts(paths: readonly string[]): Map<string, { text: string; path: string }[]> {
    const found = paths.flatMap((path) =>
      Array.from(this.text(path).matchAll(MARKED), ({ 0: lead, index }) => ({
        path,
        text: this.text(path).slice(index + lead.length, index + lead.length + TELLING_LENGTH + 1),
      })),
    );
    return groupBy(found, ({ text }) => text.slice(0, 2));
  }

  /** The file that a reference names. As the tool may have run elsewhere, the one path that ends so counts too. */
  private readonly fileOf = cached((reference: string): string | undefined => {
    const direct = join(this.base() ?? '.', reference);
    // Django and intltool name a temporary file that is called after the source, and a build makes X from X.in.
    const spellings = [direct, direct.replace(/(?<=\.\w+)\.(?:h|c|py)$/, ''), `${direct}.in`];
    const found = spellings.find((path) => this.known().has(path));
    if (found) return found;
    const ending = `/${reference.replace(/^(?:\.\.?\/)+/, '')}`;
    const fitting = (this.byName().get(basename(reference)) ?? []).filter((path) => `/${path}`.endsWith(ending));
    return fitting.length === 1 && ending.lastIndexOf('/') > 0 ? fitting[0] : undefined;
  });
}

interface FileStart {
  readonly text: string;
  readonly isWhole: boolean;
}

/** A message's start, as far as no language would spell it in another way. */
export function startOf(id: string): FileStart {
  const text = (/^[^\n\t"'\\<>&]*/.exec(id)?.[0] ?? '')
    .replace(/%\(.*/, '')
    .replace(/\s+/g, ' ')
    .slice(0, TELLING_LENGTH);
  return text === id || text.length >= TELLING_LENGTH / 3
    ? { text, isWhole: text === id }
    : { text: '', isWhole: false };
}

/** Whether the message stands there as a text of its own, and not as a part of another. */
function standsIn(source: string, { text, isWhole }: FileStart): boolean {
  for (let at = text ? source.indexOf(text) : -1; at >= 0; at = source.indexOf(text, at + 1)) {
    const [before, after] = [
      source.slice(Math.max(0, at - 2), at),
      source.slice(at + text.length, at + text.length + 2),
    ];
    if (/(?:["'`]|[>}] ?|\w=)$/.test(before) && (!isWhole || /^(?:["'`]| ?[<{])/.test(after) || before.endsWith('=')))
      return true;
  }
  return false;
}

const known = new WeakMap<SetFacts, SourceEvidence>();

export function evidenceOf(tree: Tree, set: SetFacts): SourceEvidence {
  const evidence = known.get(set) ?? new SourceEvidence(tree, set);
  known.set(set, evidence);
  return evidence;
}
