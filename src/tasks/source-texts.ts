import { withFuzzy } from '../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { type EntryCheck, textChecker } from '../check/check';
import { once } from '../common/collections';
import { inDialect } from '../dialects';
import type { GateSettings } from '../elsewhere/gate';
import { type ProjectFile, sourceTextPathsOf } from '../project/project';
import { sourceReader } from './compile';

/** Finds the source texts of messages whose ids are keys. Each template and source catalog is read once. */
export class SourceTexts {
  private readonly read = sourceReader();

  /**
   * Gives the lookups for one catalog's source texts.
   * @param file A version of the catalog, which tells its dialect.
   */
  of(catalog: ProjectFile, file: PoFile): Required<Pick<GateSettings, 'sourceTexts' | 'wordingOf'>> {
    const sourceTexts = once(() => sourceTextPathsOf(catalog, file).flatMap((path) => this.read(path) ?? []));
    const texts = once(() =>
      indexByKey(
        sourceTexts()
          .flatMap(messagesOf)
          .filter(({ hasText }) => hasText),
      ),
    );
    return { sourceTexts, wordingOf: ({ key }) => texts().get(key)?.translations.join('\0') };
  }
}

/** Gives what `check` would say of a text that a person types for a message of this catalog, once it is finished. */
export function typedTextCheck(catalog: ProjectFile, file: PoFile): EntryCheck {
  const check = once(() => {
    const inItsDialect = inDialect(file, catalog.hint);
    return textChecker(inItsDialect, { ...catalog.settings, ...new SourceTexts().of(catalog, inItsDialect) });
  });
  return (entry) => check()(entry.with({ flags: withFuzzy(entry.flags, false), obsolete: false }));
}
