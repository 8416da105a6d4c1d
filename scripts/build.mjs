import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const COMMANDS = {
  cli: 'src/cli/main.ts',
  'merge-driver': 'src/cli/merge-driver.ts',
  textconv: 'src/cli/textconv.ts',
  msgmerge: 'src/cli/msgmerge/main.ts',
};

/** Changes whenever the code behind the diff view does, so that git's cache of views is dropped. */
function viewHash() {
  const hash = createHash('sha256');
  for (const folder of ['src/catalog', 'src/diff']) {
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest('hex').slice(0, 8);
}

function bundle() {
  const shared = {
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20.19',
    logLevel: 'warning',
  };
  buildSync({ ...shared, entryPoints: { index: 'src/index.ts' } });
  buildSync({
    ...shared,
    entryPoints: COMMANDS,
    define: { VIEW_HASH: JSON.stringify(viewHash()) },

    minify: !process.env.READABLE_BUILD,
    lineLimit: 200,
  });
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
