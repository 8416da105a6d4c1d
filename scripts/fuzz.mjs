// Runs the seeded tests at length: node scripts/fuzz.mjs [SCALE [SEED]]
import { spawnSync } from 'node:child_process';

const [scale = '50', seed = String(Date.now() % 1e9)] = process.argv.slice(2);
console.log(`To repeat this run: npm run fuzz -- ${scale} ${seed}`);
const env = { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed };
process.exitCode = spawnSync('npm test -- .property. .gnu.', { env, stdio: 'inherit', shell: true }).status ?? 1;
