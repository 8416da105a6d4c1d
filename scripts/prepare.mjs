import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Under `npm install --global <git url>`, npm runs this script without having installed the build tools.
if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --prefix=. --no-audit --no-fund', {
    stdio: ['ignore', 2, 2],
  });
}
await import('./build.mjs');
