import { expect, it } from 'vitest';
import { check, update } from '../../src';
import { entry, header, obsolete } from '../support/po';

const by = (fields, ...entries) => [header(fields), ...entries].join('\n');
const BABEL = { 'Generated-By': 'Babel 2.10.3' };
const ODOO = { 'Project-Id-Version': 'Odoo Server 16.0' };

it.each(['', 'Anker'])('a message that pybabel keeps live (%j) and obsolete is only a warning, and stays', (text) => {
  const entries = [entry('Anchor', text), obsolete(entry('Anchor', 'Haken'))];
  const severities = (fields) =>
    check(by(fields, ...entries)).flatMap(({ rule, severity }) => (rule === 'duplicate-key' ? severity : []));
  expect(severities(BABEL)).toEqual(['warning']);
  expect(severities({})).toEqual(['error']);
  expect(update(by(BABEL, ...entries), by(BABEL, entry('Anchor'))).changed).toBe(false);
});

it('a comment that pybabel wrapped stays wrapped until its words change', () => {
  const catalog = by(BABEL, entry('a', 'b', '#. keep this', '#. short'));
  const changed = (comment) => update(catalog, by(BABEL, entry('a', '', `#. ${comment}`))).changed;
  expect(changed('keep this short')).toBe(false);
  expect(changed('keep this long')).toBe(true);
});

it.each([1, 2])("a reference that Odoo's template repeats may stand %i times", (count) => {
  const version = (times, text) => by(ODOO, entry('a', text, ...Array(times).fill('#: code:addons/a.py:0')));
  expect(update(version(count, 'b'), version(2, '')).changed).toBe(false);
});
