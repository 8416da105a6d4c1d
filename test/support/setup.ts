import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';

// Each test file gets its own home and temporary folder, so the developer's git settings play no part.
process.env.TEST_TMPDIR ??= tmpdir();
const home = realpathSync(mkdtempSync(join(process.env.TEST_TMPDIR, 'po-sync-test-')));
// Node reads that file on every start, and only the tests that reach a registry need it.
process.env.TEST_CA_CERTS ??= process.env.NODE_EXTRA_CA_CERTS ?? '';
delete process.env.NODE_EXTRA_CA_CERTS;
for (const name of Object.keys(process.env))
  if (/^(GIT_|XDG_|VERSION_CONTROL|SIMPLE_BACKUP)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  HOME: home,
  TMPDIR: home,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CEILING_DIRECTORIES: home,
  GIT_EDITOR: 'true',
  LC_ALL: 'C.UTF-8',
});
writeFileSync(
  join(home, '.gitconfig'),
  '[user]\nname = Test\nemail = test@example.org\n[init]\ndefaultBranch = main\n[maintenance]\nauto = false\n',
);

// A program may still write here as it ends, and Node's own retries do not list the folder again.
afterAll(() => vi.waitFor(() => rmSync(home, { recursive: true, force: true }), { timeout: 10_000 }));
