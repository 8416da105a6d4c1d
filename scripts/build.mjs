import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const COMMANDS = {
  cli: 'src/cli/main.ts',
  'merge-driver': 'src/cli/merge-driver.ts',
  textconv: 'src/cli/textconv.ts',
  msgmerge: 'src/cli/msgmerge.ts',
  warm: 'src/cli/warm.ts',
};

function bundle() {
  const shared = { outdir: 'dist', bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };
  const external = Object.keys(require('../package.json').dependencies);
  buildSync({ ...shared, external, entryPoints: { index: 'src/index.ts' } });
  return buildSync({
    ...shared,
    external,
    entryPoints: COMMANDS,
    alias: { 'string-width': './scripts/ascii-width.mjs' },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    minify: !process.env.READABLE_BUILD,
    lineLimit: 200,
    metafile: true,
  }).metafile;
}

function writeNotices({ inputs }) {
  const folders = new Set(Object.keys(inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `== ${basename(folder)} ==\n\n${readFileSync(join(folder, licence), 'utf8')}`;
  });
  writeFileSync('dist/THIRD-PARTY.txt', `The bundles hold code of these packages.\n\n${notices.join('\n')}`);
}

/** `import` and `require` share one copy of the library, so that instanceof holds across them. */
function writeLibraryFacades() {
  const names = Object.keys(require('../dist/index.js')).join(', ');
  writeFileSync('dist/index.mjs', `import library from './index.js';\nexport const { ${names} } = library;\n`);
  writeFileSync('dist/index.d.mts', "export * from './types/index.js';\n");
  const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
writeNotices(bundle());
writeLibraryFacades();
