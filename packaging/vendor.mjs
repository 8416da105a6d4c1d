// The npm package carries the code that it uses of each library as one file in dist/vendor/, and depends on nothing.
// So it installs without a registry, and holds none of the libraries' sources, maps and unused data.
import { buildSync } from 'esbuild';
import { FOR_NODE } from './bundles.mjs';

/** These stay out of our own bundles, so that they ship once and load only when they are needed. */
const LIBRARIES = [
  '@cfworker/json-schema',
  '@messageformat/parser',
  'chardet',
  'chokidar',
  'cldr-core/supplemental/plurals.json',
  'diff',
  'iconv-lite',
  'js-yaml',
  'picocolors',
  'picomatch',
  'plural-forms',
  'simple-git',
  'smol-toml',
];

const fileOf = (library) => `vendor/${library.match(/\w+/g).join('-')}.js`;

/** The options with which a bundle in dist/ loads the libraries from dist/vendor/. */
export const WITH_VENDOR = {
  alias: Object.fromEntries(LIBRARIES.map((library) => [library, `./${fileOf(library)}`])),
  external: ['./vendor/*'],
  // Node's own `import()` would not find the names that these files export.
  supported: { 'dynamic-import': false },
};

/** Writes dist/vendor/, and gives the paths of all that went in. */
export function bundleLibraries() {
  return LIBRARIES.flatMap((library) => {
    const { metafile } = buildSync({
      ...FOR_NODE,
      stdin: { contents: `module.exports = require('${library}');`, resolveDir: '.' },
      outfile: `dist/${fileOf(library)}`,
      minify: !process.env.READABLE_BUILD,
      lineLimit: 200,
      metafile: true,
    });
    return Object.keys(metafile.inputs);
  });
}
