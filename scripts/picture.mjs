// Draws docs/merge.svg from what the demo's two merges really print.
import { writeFileSync } from 'node:fs';
import { mergeBothWays } from './demo-merge.mjs';

const [WIDTH, GAP, LINE, MARGIN] = [410, 12, 19, 16];
const COLOURS = [
  [/^(?:CONFLICT|[<=>]{7})/, '#ff7b72'],
  [/^Merge made/, '#7ee787'],
  [/^#/, '#9198a1'],
  [/^\$/, '#79c0ff'],
  [/^/, '#e6edf3'],
];

function linesOf({ output, messages }) {
  const verdict = output.split('\n').filter((line) => /^(?:CONFLICT|Merge made)/.test(line));
  const pears = messages.split('\n\n').find((entry) => entry.includes('Ripe pears'));
  return ['$ git merge translator', ...verdict, '', ...pears.trimEnd().split('\n')];
}

function panel([title, lines], index, height) {
  const text = (row, colour, content, more = '') =>
    `<text x="${MARGIN}" y="${MARGIN + LINE * row}" fill="${colour}"${more}>${content.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</text>`;
  return [
    `<g transform="translate(${index * (WIDTH + GAP)})">`,
    `<rect width="${WIDTH}" height="${height}" rx="8" fill="#161b22"/>`,
    text(0.6, '#ffffff', title, ' font-weight="bold" font-size="15"'),
    ...lines.map((line, row) => text(row + 2.2, COLOURS.find(([pattern]) => pattern.test(line))[1], line)),
    '</g>',
  ].join('\n');
}

const { plain, withDriver } = mergeBothWays();
const panels = [
  ['Plain git', linesOf(plain)],
  ['With po-sync', linesOf(withDriver)],
];
const height = 2 * MARGIN + LINE * (panels[0][1].length + 1.5);
writeFileSync(
  new URL('../docs/merge.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * WIDTH + GAP}" height="${height}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="13">
<title>One merge, under plain git and with po-sync</title>
${panels.map((each, index) => panel(each, index, height)).join('\n')}
</svg>
`,
);
