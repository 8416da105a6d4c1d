import { expect, it } from 'vitest';
import { entry, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

// The budget goes by the lengths of two texts, while texts with equal starts and ends are measured and diffed quickly.
// Copies of one long text in many contexts therefore spend it at once.
const COPIES = 200;
const source = (end) => `${'lorem ipsum dolor '.repeat(1700)}${end}`;
const catalog = (end, text) =>
  po(...Array.from({ length: COPIES }, (_, n) => entry(source(end), text, `msgctxt "${end}${n}"`)));
const [before, after] = [catalog('old', 'Text'), catalog('new', '')];
const WARNING = /de\.po.*: fuzzy matching reached its limit; \d+ new messages/;

it.each([
  ['update', 'po/de.po'],
  ['carry', '--from', 'po/de.po', 'next/de.po'],
  ['diff', '--no-index', 'po/de.po', 'next/de.po'],
])('%s says that it reached the limit', (...args) => {
  const box = new Sandbox({ 'po/de.po': before, 'po/app.pot': after, 'next/de.po': after });
  expect(box.poSync(...args)).toMatchObject({ status: 0, stderr: expect.stringMatching(WARNING) });
});

it.each(['log', 'blame', 'review'])('%s says that it reached the limit', (command) => {
  const box = Sandbox.repo({ 'de.po': before }).commit({
    'de.po': catalog('new', 'Text').replaceAll('msgctxt', '#, fuzzy\nmsgctxt'),
  });
  expect(box.poSync(command).stderr).toMatch(WARNING);
});
