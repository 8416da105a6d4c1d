import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { bundleCommands, FOR_NODE, noticesFor } from './bundles.mjs';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function bundle() {
  const shared = { outdir: 'dist', external: Object.keys(require('../package.json').dependencies) };
  buildSync({ ...FOR_NODE, ...shared, entryPoints: { index: 'src/index.ts' } });
  writeFileSync('dist/THIRD-PARTY.txt', noticesFor(bundleCommands(shared)));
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
bundle();
writeLibraryFacades();
