import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/node_modules'],
    setupFiles: ['test/support/setup.ts'],
    // Only a guard against hangs; no test measures time.
    testTimeout: 120_000 * Number(process.env.FUZZ_SCALE ?? 1),
    hookTimeout: 300_000,
  },
});
