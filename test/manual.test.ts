import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/sandbox';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const PAGES = ['README.md', 'CONTRIBUTING.md', 'SECURITY.md', ...filesIn('docs', '.md')];

/** The anchors that a host gives to a page's headings. */
function anchorsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it.each(PAGES)('each link in %s leads somewhere', (page) => {
  const links = Array.from(read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g));
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(['CONTRIBUTING.md', 'docs/architecture.md'])('each source file that %s names exists', (page) => {
  const files = ['src', 'test', 'packaging', 'scripts', 'hooks', 'bin'].flatMap((folder) => filesIn(folder, ''));
  const named = read(page).match(/(?<=`)[\w./-]+\.(?:ts|mjs|js|sh)(?=`)/g);
  expect(named.filter((name) => !files.some((file) => `/${file}`.endsWith(`/${name}`)))).toEqual([]);
});

it('the manual names each of our environment variables', () => {
  const code = [...filesIn('src', '.ts'), ...filesIn('hooks', '.sh')].map(read).join('');
  const names = [...new Set(code.match(/PO_SYNC_[A-Z_]+/g))];
  expect(names.filter((name) => !read('docs/commands.md').includes(`\`${name}\``))).toEqual([]);
});

it('no message cites a page of the manual, which the packages lack', () => {
  const citing = filesIn('src', '.ts').filter((path) => /^(?!\s*(?:\/\/|\/?\*)).*docs\/[\w-]+\.md/m.test(read(path)));
  expect(citing).toEqual([]);
});
