// What the npm package and the single executable have in common.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

export const FOR_NODE = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };

/** Bundles the command line and the drivers, and gives the paths of all that went in. */
export function bundleCommands(options) {
  const { metafile } = buildSync({
    ...FOR_NODE,
    entryPoints: {
      cli: 'src/cli/main.ts',
      'merge-driver': 'src/cli/merge-driver.ts',
      textconv: 'src/cli/textconv.ts',
      msgmerge: 'src/cli/msgmerge.ts',
      warm: 'src/cli/warm.ts',
    },
    banner: { js: "const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    minify: !process.env.READABLE_BUILD,
    lineLimit: 200,
    metafile: true,
    ...options,
    alias: { 'string-width': './packaging/ascii-width.mjs', ...options.alias },
    define: { 'import.meta.url': 'bundleUrl', ...options.define },
  });
  return Object.keys(metafile.inputs);
}

/** The licences of the packages that these files belong to. */
export function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const declared = `Under the licence ${license}${author ? `, by ${author.name ?? author}` : ''}.\n`;
    return `== ${name} ==\n\n${file ? readFileSync(join(folder, file), 'utf8') : declared}`;
  });
  return `The bundles hold code of these packages.\n\n${notices.join('\n')}`;
}
