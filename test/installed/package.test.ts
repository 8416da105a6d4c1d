import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import schema from '../../schema.json';
import { validateSettings } from '../../src/project/settings';
import { entry, gist, po } from '../support/po';
import { ROOT, Sandbox } from '../support/sandbox';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const samplesIn = (path, language) =>
  Array.from(read(path).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), ([, code]) => code);

describe('the packed tarball', () => {
  const box = new Sandbox();

  // No other package is within its reach, and no registry is needed.
  beforeAll(() => {
    const source = new Sandbox({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
    source.run('cp', ['-R', ...manifest.files.map((name) => join(ROOT, name)), '.']);
    const tarball = source.path(source.run('npm', ['pack', '--silent']).stdout.trim());
    box.at('node_modules/po-sync').run('tar', ['-xzf', tarball, '--strip-components=1']);
  });

  it('merges under real git', () => {
    const repo = Sandbox.repo({ 'de.po': po() }, box.path('repo')).diverge(
      { 'de.po': po(entry('a', '1')) },
      { 'de.po': po(entry('b', '2')) },
    );
    expect(repo.run(process.execPath, [box.path('node_modules/po-sync/bin/po-sync.js'), 'install']).stderr).toBe('');
    repo.git('merge', 'side');
    expect(gist(repo.read('de.po'))).toEqual(['a=1', 'b=2']);
  });

  it('asks for no file that it lacks, and loads each library', () => {
    const dist = box.at('node_modules/po-sync/dist');
    const asked = readdirSync(dist.dir)
      .filter((name) => name.endsWith('.js'))
      .flatMap((name) => dist.read(name).match(/(?<=require\(")[^"]+(?="\))/g) ?? []);
    expect(asked).toContain('./vendor/iconv-lite.js');
    const script = 'for (const id of process.argv.slice(1)) require(id)';
    const wanted = [...new Set(asked)].filter((id) => !isBuiltin(id) && id !== 'node:sea');
    expect(dist.run(process.execPath, ['-e', script, ...wanted])).toMatchObject({ status: 0, stderr: '' });
    expect(dist.read('THIRD-PARTY.txt')).toContain('== iconv-lite ==');
  });

  it('is one library for import and require', () => {
    const script = "import('po-sync').then((esm) => console.log(esm.Catalog === require('po-sync').Catalog))";
    expect(box.run(process.execPath, ['-e', script]).stdout).toBe('true\n');
  });

  it('has declarations that hold for both', () => {
    const use =
      "const text: string | undefined = lib.merge('', '', '').catalog.get('a')?.translation;\n// @ts-expect-error\nlib.Catalog.parse(text).entry;\n";
    const compilerOptions = {
      module: 'node16',
      strict: true,
      noEmit: true,
      target: 'es2022',
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
    };
    box.write({
      'a.mts': `import * as lib from 'po-sync';\n${use}`,
      'b.cts': `import lib = require('po-sync');\n${use}`,
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['a.mts', 'b.cts'] }),
    });
    expect(box.run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')])).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  it.each(samplesIn('docs/library.md', 'js').map((code, index) => [index + 1, code]))(
    'runs sample %i of the library page',
    (index, code) => {
      const folder = box.at(`sample${index}`).write({ 'sample.mjs': code });
      expect(folder.run(process.execPath, ['sample.mjs'])).toMatchObject({ status: 0, stderr: '' });
    },
  );
});

it('the demo shows a merge that fails under plain git and succeeds under po-sync', () => {
  const { status, stdout } = new Sandbox().run(process.execPath, [join(ROOT, 'scripts/demo.mjs')]);
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: expect.stringContaining('Plain git: conflict. With po-sync: merged.'),
  });
});

it('the settings in the docs are valid, and each key has a row', () => {
  const samples = ['docs/commands.md', 'docs/updating.md']
    .flatMap((path) => samplesIn(path, 'json'))
    .map((text) => JSON.parse(text));
  expect(samples.map((sample) => validateSettings(sample, undefined))).toHaveLength(3);
  expect(
    Object.keys(schema.properties).filter(
      (key) => key !== '$schema' && !read('docs/commands.md').includes(`\`${key}\``),
    ),
  ).toEqual([]);
});
