import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * To prepare `npm install --global <git url>`, npm installs its temporary clone globally, as a link. It would then
 * unpack the package through that link and delete the clone, so the link is replaced by the folder that it expects.
 * The link also wipes out any dependencies that npm has unpacked, so the package must have none (see vendor.mjs).
 */
function unlinkTemporaryClone() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !prefix || !basename(process.cwd()).startsWith('git-clone')) return;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'po-sync');
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync('.')) return;
  unlinkSync(link);
  mkdirSync(link);
}

// For the same reason, the build tools are not installed by then.
if (!existsSync('node_modules/esbuild')) {
  const flags = '--include=dev --ignore-scripts --global=false --prefix=. --no-audit --no-fund';
  execSync(`npm ci ${flags}`, { stdio: ['ignore', 2, 2] });
}
await import('./build.mjs');
unlinkTemporaryClone();
