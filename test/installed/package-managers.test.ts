import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import manifest from '../../package.json';
import { entry, gist, po, pot } from '../support/po';
import { ROOT, Sandbox } from '../support/sandbox';
import { TOOLS, withTools } from '../support/tools';

withTools('the tarball as a devDependency', () => {
  let tarball = '';

  // npm would run `prepare` and rebuild under the other tests, so it packs a copy that has no scripts.
  beforeAll(() => {
    const source = new Sandbox({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
    source.run('cp', ['-R', ...manifest.files.map((name) => join(ROOT, name)), '.']);
    tarball = source.path(source.run('npm', ['pack', '--silent']).stdout.trim());
  });

  function project() {
    const files = { 'package.json': '{"name":"app","version":"1.0.0","private":true}', 'yarn.lock': '', 'de.po': po() };
    const box = Sandbox.repo(files).diverge({ 'de.po': po(entry('a', '1')) }, { 'de.po': po(entry('b', '2')) });
    const registry = new Sandbox({}, ROOT).run('npm', ['config', 'get', 'registry']).stdout.trim();
    box.env = {
      NODE_EXTRA_CA_CERTS: process.env.TEST_CA_CERTS,
      YARN_ENABLE_TELEMETRY: '0',
      YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    };
    return { box, registry };
  }

  it.each([1, 4])('works under Yarn %i', (release) => {
    const { box, registry } = project();
    const yarn = (...args) => box.run(process.execPath, [join(TOOLS, `yarn${release}/bin/yarn.js`), ...args]);
    expect(
      yarn('add', '-D', `po-sync@file:${tarball}`, ...(release === 1 ? ['--registry', registry] : [])),
    ).toMatchObject({ status: 0 });
    for (const args of ['install', '--help', 'doctor']) expect(yarn('po-sync', args)).toMatchObject({ status: 0 });
    box.git('merge', 'side');
    expect(gist(box.read('de.po'))).toEqual(['a=1', 'b=2']);
    expect(
      box.write({ 'de.po': po(entry('{a, select, other {x}}', '{')) }).tryGit('commit', '-am', 'x').stderr,
    ).toContain('ICU');
    box.write({ 'app.pot': pot('a') });
    for (const flag of ['--detach', '--stop']) expect(yarn('po-sync', 'watch', flag)).toMatchObject({ status: 0 });
  });

  it("is set up by the manual's prepare line, which survives --omit=dev", () => {
    const { box } = project();
    box.run('npm', ['install', '--save-dev', '--no-audit', tarball]);
    box.run('sh', ['-c', /^npm pkg set .*/m.exec(new Sandbox({}, ROOT).read('docs/installing.md'))[0]]);
    box.run('npm', ['run', 'prepare']);
    box.git('merge', 'side');
    expect(box.run('npm', ['ci', '--omit=dev', '--no-audit']).status).toBe(0);
  });
});
