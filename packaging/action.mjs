// The ready Action: the command with all its dependencies in dist/, so that a job installs and builds nothing.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleCommands, noticesFor } from './bundles.mjs';

const SHIPPED = ['action.yml', 'bin', 'hooks', 'schema.json', 'LICENSE'];

export function buildAction(folder) {
  const inputs = bundleCommands({ outdir: join(folder, 'dist') });
  writeFileSync(join(folder, 'dist/THIRD-PARTY.txt'), noticesFor(inputs));
  for (const path of SHIPPED) cpSync(path, join(folder, path), { recursive: true });
  const { name, version, description, license, type, engines, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  const manifest = { name, version, description, license, type, engines, bin };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
}
