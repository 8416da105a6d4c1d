import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { bundleCommands, FOR_NODE, noticesFor } from './bundles.mjs';
import { bundleLibraries, WITH_VENDOR } from './vendor.mjs';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function bundle() {
  const shared = { outdir: 'dist', ...WITH_VENDOR };
  buildSync({ ...FOR_NODE, ...shared, entryPoints: { index: 'src/index.ts' } });
  writeFileSync('dist/THIRD-PARTY.txt', noticesFor([...bundleCommands(shared), ...bundleLibraries()]));
}

/** `import` and `require` share one copy of the library, so that instanceof holds across them. */
function writeLibraryFacades() {
  const names = Object.keys(require('../dist/index.js')).join(', ');
  writeFileSync('dist/index.mjs', `import library from './index.js';\nexport const { ${names} } = library;\n`);
  writeFileSync('dist/index.d.mts', "export * from './types/index.js';\n");
}

/** tsc declares every file that the library runs, and this keeps the declarations that its exports refer to. */
function writeDeclarations() {
  const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
  const args = [tsc, '--ignoreConfig', '--listFilesOnly', 'dist/types/index.d.ts'];
  const listed = execFileSync(process.execPath, args, { encoding: 'utf8' }).split(/\r?\n/);
  const used = new Set(listed.map((path) => resolve(path)));
  for (const name of readdirSync('dist/types', { recursive: true })) {
    const path = resolve('dist/types', name);
    if (name.endsWith('.d.ts') && !used.has(path)) rmSync(path);
  }
}

rmSync('dist', { recursive: true, force: true });
bundle();
writeLibraryFacades();
writeDeclarations();
