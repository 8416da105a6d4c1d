import { expect, it } from 'vitest';
import { returnUnusedMemory } from '../../src/system/memory';

it('collects the garbage of a process that allocates nothing more', async () => {
  let isCollected = false;
  const registry = new FinalizationRegistry(() => {
    isCollected = true;
  });
  registry.register({}, undefined);
  returnUnusedMemory();
  await expect.poll(() => isCollected, { timeout: 30_000 }).toBe(true);
});
