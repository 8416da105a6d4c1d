import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, Sandbox } from '../support/sandbox';

const read = (path) => readFileSync(join(ROOT, 'src', path), 'utf8');
const INDEX = read('index.ts');
const DOC_COMMENT = /\/\*\*(?:(?!\*\/)[\s\S])*\*\//g;

/** Each export of the library, under the name that it has in its own file. */
const EXPORTS = [...INDEX.replace(DOC_COMMENT, '').matchAll(/\{([^}]*)\} from '(.*)'/g)].flatMap(([, names, from]) =>
  Array.from(names.matchAll(/(?:type )?(\w+)(?: as \w+)?/g), ([, name]) => ({ name, source: read(`${from}.ts`) })),
);

/** The doc comment that ends right before a match of the pattern. */
function commentBefore(source, pattern) {
  return new RegExp(`(${DOC_COMMENT.source})\\s*${pattern}`).exec(source)?.[1];
}

const declarationOf = (name) => `export (?:async )?(?:function|class|interface|type|const) ${name}\\b`;

it.each(EXPORTS)('$name has a doc comment', ({ name, source }) => {
  const comment = commentBefore(source, declarationOf(name)) ?? commentBefore(INDEX, `(?:export type \\{ )?${name}\\b`);
  expect(comment).toMatch(/\w+ \w+/);
});

const isClassOrOptions = ({ name, source }) =>
  source.includes(`export class ${name} `) || /(?:Options|Settings)$/.test(name);

it.each(EXPORTS.filter(isClassOrOptions))('each public member of $name has a doc comment', ({ name, source }) => {
  const lines = new RegExp(`${declarationOf(name)}[^]*?\\n\\}`).exec(source)[0].split('\n');
  const members = lines.filter((line) => /^ {2}(?!private |constructor|extends |set )[\w[]/.test(line));
  expect(members).not.toEqual([]);
  expect(members.filter((line) => !lines[lines.indexOf(line) - 1].endsWith('*/'))).toEqual([]);
});

it.each(['merge', 'diff', 'update', 'check'])('the example of %s prints what its comments say', (name) => {
  const comment = commentBefore(read('library/operations.ts'), declarationOf(name)).replace(/^ \* ?/gm, '');
  const [, code] = /@example\n```js\n(.*?)```/s.exec(comment);
  const box = new Sandbox({ 'example.mjs': code });
  mkdirSync(box.path('node_modules'));
  symlinkSync(ROOT, box.path('node_modules/po-sync'), 'junction');
  const { stdout, stderr } = box.run(process.execPath, ['example.mjs']);
  expect(stderr).toBe('');
  expect(stdout.trimEnd().split('\n')).toEqual(code.match(/(?<=; \/\/ ).*/g));
});
