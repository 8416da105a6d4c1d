import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/sandbox';

const SOURCE = join(ROOT, 'src');
const FILES = readdirSync(SOURCE, { recursive: true }).filter((path) => path.endsWith('.ts'));

/** The table of docs/architecture.md is the rule: a row imports only from the rows below it. */
const ROWS = Array.from(
  readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| (`src\/.*?) \|/gm),
  ([, cell]) => cell.match(/(?<=`src\/)[\w.]+/g),
);
const roomOf = (path) => path.split('/')[0];
const rowOf = (path) => ROWS.findIndex((rooms) => rooms.includes(roomOf(path)));

/** Imports of any kind, types and lazy ones included. */
function targetsOf(path) {
  return Array.from(
    readFileSync(join(SOURCE, path), 'utf8').matchAll(/(?:from |import ?\(?|require\()'([^']+)'/g),
    ([, target]) => target,
  );
}

function importsOf(path) {
  return targetsOf(path)
    .filter((target) => target.startsWith('.') && !target.endsWith('.json'))
    .map((target) => join(dirname(path), target))
    .map((stem) => (existsSync(join(SOURCE, `${stem}.ts`)) ? `${stem}.ts` : `${stem}/index.ts`));
}

it('every room is in the table', () => {
  expect([...new Set(FILES.map(roomOf))].sort()).toEqual(ROWS.flat().sort());
});

it('no import points up, or sideways into another room', () => {
  const wrong = FILES.flatMap((path) =>
    importsOf(path)
      .filter((target) => roomOf(target) !== roomOf(path) && rowOf(target) <= rowOf(path))
      .map((target) => `${path} -> ${target}`),
  );
  expect(wrong).toEqual([]);
});

it('no files import each other in a circle', () => {
  const done = new Set();
  const circles = [];
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' -> '));
    else if (!done.has(path)) for (const target of importsOf(path)) visit(target, [...trail, path]);
    done.add(path);
  };
  for (const path of FILES) visit(path, []);
  expect(circles).toEqual([]);
});

it('the rooms below system use no files, processes, clock or console', () => {
  const impure = FILES.filter((path) => rowOf(path) > rowOf('system')).filter(
    (path) =>
      targetsOf(path).some((target) => /^node:(?!crypto|buffer|path)/.test(target)) ||
      /\b(?:process|console|performance)\.\w|Date\.now|new Date\(\)/.test(readFileSync(join(SOURCE, path), 'utf8')),
  );
  expect(impure).toEqual([]);
});

it.each([
  ['packaging', 'scripts'],
  ['scripts', 'packaging'],
])('%s/ imports nothing from %s/', (folder, other) => {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((path) => /\.(?:[cm]js|ts)$/.test(path));
  const importsOther = (path) => targetsOf(join('..', folder, path)).some((target) => target.includes(`../${other}/`));
  expect(files.filter(importsOther)).toEqual([]);
});

it('system knows no dialect', () => {
  const inSystem = FILES.filter((path) => roomOf(path) === 'system');
  expect(inSystem.flatMap(importsOf).filter((target) => roomOf(target) === 'dialects')).toEqual([]);
});

it('a type name has one meaning', () => {
  const names = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .flatMap(
      (path) =>
        readFileSync(join(ROOT, 'src', path), 'utf8').match(
          /(?<=^(?:export )?(?:abstract )?(?:interface|type|class) )\w+/gm,
        ) ?? [],
    );
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});
