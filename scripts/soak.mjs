// Runs the watcher's soak test at length: node scripts/soak.mjs [STEPS [SEED]]
import { spawnSync } from 'node:child_process';

const [steps = '2000', seed = String(Date.now() % 1e9)] = process.argv.slice(2);
console.log(`To repeat this run: npm run soak -- ${steps} ${seed}`);
const env = { ...process.env, SOAK_STEPS: steps, FUZZ_SEED: seed };
process.exitCode = spawnSync('npm test -- .soak.', { env, stdio: 'inherit', shell: true }).status ?? 1;
