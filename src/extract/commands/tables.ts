export type ConfigTable = Record<string, unknown>;

/** The sections of an INI file by their names, each with its values. A dash in a key reads as an underscore. */
export function iniSections(text = ''): Map<string, Record<string, string>> {
  return new Map(
    text.split(/^(?=\[)/m).map((section) => {
      const settings = section
        .replace(/^[ \t]*[#;].*\n?/gm, '')
        .matchAll(/^([\w-]+)[ \t]*[=:](.*(?:\r?\n[ \t]+.*)*)/gm);
      const values = Array.from(settings, ([, key = '', value = '']) => [key.replaceAll('-', '_'), value.trim()]);
      return [/^\[(.*)\]/.exec(section)?.[1] ?? '', Object.fromEntries(values)];
    }),
  );
}

/** The table at a path of keys in a TOML file; undefined if it is not there, or the file is broken. */
export function tomlTable(text: string | undefined, ...path: readonly string[]): ConfigTable | undefined {
  if (!text?.includes(path.at(-1) ?? '')) return undefined;
  const { parse }: typeof import('smol-toml') = require('smol-toml');
  try {
    return path.reduce<ConfigTable | undefined>((table, key) => table?.[key] as ConfigTable | undefined, parse(text));
  } catch {
    // A file that its own tools cannot read declares nothing.
    return undefined;
  }
}
