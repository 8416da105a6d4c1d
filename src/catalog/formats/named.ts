import { ANY, compareArguments, type Format, Placeholders, scanDirectives } from './format';

/** A format whose placeholders are whatever `pattern` finds, and in which nothing is invalid. */
export function tokenFormat(pattern: RegExp, compare: Format['compare'] = compareArguments): Format {
  return {
    parse(text) {
      const found = new Placeholders();
      for (const { 0: spelling, 1: name = '', index } of text.matchAll(pattern)) {
        found.use(name, ANY, spelling);
        found.spans.push([index, index + spelling.length]);
      }
      return found;
    },
    compare,
  };
}

/** Qt's %1 and %2. Qt fills them from the lowest number up, so even a rare plural form needs them all. */
export const qt = tokenFormat(/%L?(?:0(?=\d))?(\d\d?)/g, (source, translation) => {
  // QString::arg with several arguments knows only %1 to %9, and a source with only those may go to it.
  const elaborate = ({ spellings }: Placeholders): string | undefined =>
    [...spellings.values()].find((spelling) => spelling.length > 2);
  const added = elaborate(source) ? undefined : elaborate(translation);
  return (
    compareArguments(source, translation, true) ?? (added && `${added} stands where the source has only plain markers`)
  );
});
export const qtPlural = tokenFormat(/%L?(n)/g);

const kdeMarkers = tokenFormat(/%([1-9]\d*)/g);

/** KDE's %1 and %2. One argument may go unused, as the number does in a plural form. */
export const kde: Format = {
  parse(text, isTranslation) {
    const found = kdeMarkers.parse(text, isTranslation);
    if ([...found.types.keys()].some((key) => Number(key) > found.types.size + 1))
      found.inconsistency = 'more than one argument is skipped';
    return found;
  },
  compare: (source, translation, strict) =>
    compareArguments(source, translation, strict || source.types.size - translation.types.size > 1),
};

export const ycp = tokenFormat(/%([1-9])/g);

/** Perl's {name}. A name that the source lacks is no error, as it is printed as it stands. */
export const perlBrace = tokenFormat(/\{([A-Za-z_]\w*)\}/g, (source, translation, strict) => {
  const missing = strict ? [...source.types.keys()].find((key) => !translation.types.has(key)) : undefined;
  return missing && `{${missing}} is missing`;
});

const DOLLAR = /\$/g;
const VARIABLE = /\$(?:(?<bare>[A-Za-z_]\w*)|\{(?<braced>[A-Za-z_]\w*)\})/y;

export const sh: Format = {
  parse(text) {
    const found = new Placeholders();
    return scanDirectives(text, DOLLAR, VARIABLE, found, ({ bare, braced }, spelling) =>
      found.use(bare ?? braced, ANY, spelling),
    );
  },
  compare: compareArguments,
};
