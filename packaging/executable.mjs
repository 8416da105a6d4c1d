// Puts po-sync into a copy of a Node program, as a single executable application.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { inject } from 'postject';
import { generateMerge } from '../bench/generate.mjs';
import { bundleCommands, FOR_NODE, noticesFor } from './bundles.mjs';

const SHIPPED = ['hooks/launcher.sh', 'hooks/warm.sh', 'hooks/pre-commit', 'schema.json', 'LICENSE'];
const SEA_FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

const MERGE = ['-o', 'merged.po', 'base.po', 'ours.po', 'theirs.po'];

/** The run from which each bundle's code cache is taken. */
const REHEARSALS = {
  'merge-driver': MERGE,
  textconv: ['ours.po'],
  msgmerge: ['-q', 'ours.po', 'theirs.po'],
  cli: ['stats', 'ours.po'],
  warm: MERGE,
};

function licenceOf({ path, licence }) {
  const near = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE'].map((name) => join(dirname(path), name));
  const found = licence ?? near.find(existsSync);
  if (!found) throw new Error(`no LICENSE lies beside ${path}; name Node's with --node-license`);
  return `== Node.js ==\n\n${readFileSync(found, 'utf8')}`;
}

function prepareAssets(node, work) {
  const inputs = bundleCommands({ outdir: work, define: { SINGLE_EXECUTABLE: 'true' } });
  const samples = generateMerge(join(work, 'samples'), 300);
  for (const [name, args] of Object.entries(REHEARSALS)) {
    const path = join(work, `${name}.js`);
    writeFileSync(path, `(function (module, require, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`);
    node.run([resolve('packaging/code-cache.cjs'), path, ...args], samples);
  }
  const notices = join(work, 'THIRD-PARTY.txt');
  writeFileSync(notices, `${noticesFor(inputs)}\n${licenceOf(node)}`);
  return Object.fromEntries([
    ...readdirSync(work).flatMap((name) => (/\.(?:js|cache)$/.test(name) ? [[name, join(work, name)]] : [])),
    ...SHIPPED.map((path) => [path, resolve(path)]),
    ['dist/THIRD-PARTY.txt', notices],
  ]);
}

/** Gives the path of the licences of all that it bundles. */
export async function buildExecutable(node, work, target) {
  const assets = prepareAssets(node, work);
  const [config, output] = [join(work, 'sea.json'), join(work, 'sea.blob')];
  // Its name goes into the executable, and shall not be a path of the machine that built it.
  const main = 'main.cjs';
  buildSync({ ...FOR_NODE, entryPoints: ['packaging/main.cjs'], outfile: join(work, main) });
  writeFileSync(config, JSON.stringify({ main, output, assets, disableExperimentalSEAWarning: true }));
  node.run(['--experimental-sea-config', config], work);

  const sign = (...args) => node.platform === 'darwin' && execFileSync('codesign', [...args, target]);
  copyFileSync(node.path, target);
  chmodSync(target, 0o755);
  sign('--remove-signature');
  await inject(target, 'NODE_SEA_BLOB', readFileSync(output), { sentinelFuse: SEA_FUSE, machoSegmentName: 'NODE_SEA' });
  sign('--sign', '-');
  return assets['dist/THIRD-PARTY.txt'];
}
