import { describe, expect, it } from 'vitest';
import { Catalog, check, diff, merge, update } from '../../src';
import { FUZZY, guess, merged } from '../support/merging';
import { entry, gist, header, obsolete, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

describe('work on a message that the other side removed', () => {
  it('does not replace the translation that a revert brings back', () => {
    const result = merged(
      guess('Delete all files', 'Diese', 'Delete this file'),
      entry('Delete all files', 'Alle'),
      entry('Delete this file', 'Diese'),
    );
    expect(result).toMatchObject({
      gist: ['Delete this file=Diese', '~Delete all files=Alle'],
      notes: expect.stringContaining('"Alle"'),
    });
  });

  it('does not follow an equal translation to another source or context', () => {
    const [base, fixed] = [entry('Clear', 'Löschen'), entry('Clear', 'Leeren')];
    for (const other of [entry('Delete', 'Löschen'), entry('Clear', 'Löschen', 'msgctxt "sky"')])
      expect(merged(base, fixed, other).gist).toEqual([gist(other)[0], '~Clear=Leeren']);
  });

  it('does not take the typo fix of a neighbour with the same translation', () => {
    const [one, two] = [entry('Remove file A', 'Weg'), entry('Remove teh file B', 'Weg')];
    const result = merged([one, two], [entry('Remove file A', 'A weg'), two], entry('Remove the file B', 'Weg'));
    expect(result.gist).toEqual(['Remove the file B=Weg', '~Remove file A=A weg']);
  });

  it.each([
    ['an emptying', entry('Keep teh backup', ''), 'Keep the backup='],
    ['a fuzzy mark', entry('Keep teh backup', 'Falsch', FUZZY), 'Keep the backup=Falsch?'],
  ])('carries %s across a typo fix', (_, withdrawn, expected) => {
    expect(merged(entry('Keep teh backup', 'Falsch'), withdrawn, entry('Keep the backup', 'Falsch')).gist).toEqual([
      expected,
    ]);
  });

  it('carries a comment alone to the new message, or keeps and names it', () => {
    const [base, commented] = [entry('Open gate', 'Zu'), entry('Open gate', 'Zu', '# wrong')];
    expect(merged(base, commented, guess('Open a gate', 'Zu', 'Open gate')).text).toMatch(
      /# wrong\n.*\n.*\nmsgid "Open a gate"/,
    );
    expect(merged(base, commented, [])).toMatchObject({
      gist: ['~Open gate=Zu'],
      notes: expect.stringContaining('"wrong"'),
    });
  });

  it("names a person's draft that it replaces", () => {
    const result = merged(
      entry('Delete', 'loschen'),
      entry('Delete', 'löschen'),
      guess('Delete for all', 'für alle', 'Delete'),
    );
    expect(result).toMatchObject({
      gist: ['Delete for all=löschen?', '~Delete=löschen'],
      notes: expect.stringContaining('draft "für alle"'),
    });
  });

  it('is not guessed at where the settings forbid it', () => {
    const versions = [entry('Delete the account'), entry('Delete the account', 'Weg'), entry('Create the account')];
    expect(merged(...versions).gist).toEqual(['Create the account=Weg?', '~Delete the account=Weg']);
    expect(merged(...versions, { fuzzyMatching: false }).gist).toEqual([
      'Create the account=',
      '~Delete the account=Weg',
    ]);
    const [base, ours, theirs] = versions.map((lines) => po(lines));
    const box = new Sandbox({ base, ours, theirs, 'web/po-sync.config.json': '{"fuzzyMatching": false}' });
    box.poSync('merge-driver', 'base', 'ours', 'theirs', '7', 'web/po/de.po');
    expect(gist(box.read('ours'))).toEqual(['Create the account=', '~Delete the account=Weg']);
  });

  it('finds each of thousands of typo fixes that share one translation', () => {
    const ids = Array.from({ length: 1500 }, (_, index) => `Message ${(index * 7919).toString(36)} number ${index}`);
    const version = (make) => po(...ids.map(make));
    const { catalog } = merge(
      version((id) => entry(id, 'TODO')),
      version((id) => entry(id, `Zu ${id}`)),
      version((id) => entry(`${id}!`, 'TODO')),
    );
    expect(catalog.list().filter(({ id, translation }) => `Zu ${id}` !== `${translation}!`)).toEqual([]);
  });
});

describe('two changes of one translation', () => {
  it("prefers a corrected guess to the base's text", () => {
    const result = merged(
      entry('Delete', 'öffnen'),
      guess('Delete it', 'öffnen', 'Delete'),
      guess('Delete it', 'löschen', 'Delete'),
    );
    expect(result).toMatchObject({ gist: ['Delete it=löschen?'], notes: '' });
  });

  it.each([
    [entry('a', ''), 'emptying'],
    [entry('a', 'alt', FUZZY), 'fuzzy mark'],
  ])('names an overruled withdrawal', (withdrawn, word) => {
    expect(merged(entry('a', 'alt'), entry('a', 'neu'), withdrawn)).toMatchObject({
      gist: ['a=neu'],
      notes: expect.stringContaining(word),
    });
  });

  it('keeps an approved text that is unlike the edit that wins', () => {
    const against = (edit) => merged(entry('a', 'Einloggen', FUZZY), entry('a', edit), entry('a', 'Einloggen')).text;
    expect(against('Anmelden')).toContain('# Other translation: "Einloggen"');
    expect(against('Einloggen!')).not.toContain('Other');
  });

  it.each([
    ['Bitte max. 5 Dateien', 'Sende bitte max. 5 Dateien', 'Bitte max. 5 Dateien senden'],
    ['Schalte das\nGerät aus', 'Schalte nicht das\nGerät aus', 'Schalte das\nGerät nicht aus'],
    ['Nimm z. B. Obst', 'Iss z. B. Obst', 'Nimm z. B. Obst mit'],
    ['Ab 5. Mai zu', 'Nur am 5. Mai zu', 'Ab 5. Mai offen'],
    ['Fehler. Nochmal.', 'Fehler bei %s. Nochmal.', 'Fehler. Nochmal %s.'],
  ])('does not blend edits of %j', (...texts) => {
    expect(merged(...texts.map((text) => entry('%s', text))).gist).toBe('conflict');
  });

  it('does not blend into a text that fails the check', () => {
    const texts = ['%s. Dann %d.', '%1$s. Dann %2$d.', '%s!. Dann %d.'];
    const swapped = ['Erst. Dann.', 'Erst %2$d %1$s. Dann.', 'Erst. Dann %s %d.'];
    for (const versions of [texts, swapped])
      expect(merged(...versions.map((text) => entry('%s %d', text, '#, c-format'))).gist).toBe('conflict');
  });

  it.each([' ', '\n', '\n\n'])('blends sentences parted by %j, and says so', (gap) => {
    const result = merged(
      ...[`Eins.${gap}Zwei.`, `Erstens.${gap}Zwei.`, `Eins.${gap}Zweitens.`].map((text) => entry('a', text)),
    );
    expect(result).toMatchObject({ gist: [`a=Erstens.${gap}Zweitens.`], notes: expect.stringContaining('combined') });
  });

  it('keeps one Sphinx uuid and one value of a flag', () => {
    const [base, ours, theirs] = ['a', 'b', 'c'].map((mark) =>
      entry('x', '', `#: x.rst:1 ${mark.repeat(32)}`, `#, max-length:${mark}`),
    );
    expect(merged(base, ours, theirs).text).toContain(ours);
  });
});

describe('a change in the header', () => {
  const version = (fields, ...entries) => [header(fields), ...entries].join('\n');

  it('makes forms fuzzy that were written for a formula of another meaning', () => {
    const rule = (formula) => ({ 'Plural-Forms': `nplurals=2; plural=${formula};` });
    const [empty, done] = [entry(['a', 'as']), entry(['a', 'as'], ['eins', 'viele'])];
    const under = (formula) => gist(merge(po(empty), version(rule(formula), empty), po(done)).bytes);
    expect(under('n == 1')).toEqual(['a=viele|eins?']);
    expect(under('n!=1')).toEqual(['a=eins|viele']);
  });

  it.each([
    ['de', 'fr', 2],
    ['sr', 'sr@latin', 2],
    ['zh_CN', 'zh_TW', 2],
    ['de', 'de_DE', 0],
    ['ua', 'uk', 0],
    ['zh_CN', 'zh_Hans', 0],
  ])('from %s to %s gives %i conflicts when the other side translates', (from, to, count) => {
    const inLanguage = (Language, text) =>
      version({ Language }, entry('a'), entry('b'), entry('c', text), entry('d'), entry('e'));
    const { conflicts, catalog } = merge(inLanguage(from, ''), inLanguage(to, ''), inLanguage(from, 'neu'));
    expect(conflicts).toHaveLength(count);
    expect(catalog.get('c').translation).toEqual(count > 0 ? '' : 'neu');
  });
});

describe('input that is not a clean catalog', () => {
  const three = (last) => po(entry('a', '1'), entry('b', '2'), entry('c', last));

  it.each(['', '\n', '\uFEFF', header()])('a side of %j is a failed export', (ours) => {
    const box = new Sandbox({ base: three('3'), ours, theirs: three('4') });
    expect(box.poSync('merge-driver', 'base', 'ours', 'theirs')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('failed export'),
    });
    expect(box.read('ours')).toContain('msgstr "4"');
  });

  it.each(['\0', '\x04', '\xff'])('the byte %j in a string is data, which only check and compile refuse', (byte) => {
    const version = (...more) => Buffer.from(po(entry('a', 'Ã¤BYTE'), ...more).replace('BYTE', byte), 'latin1');
    const box = new Sandbox({
      base: version(),
      'de.po': version(entry('b', '1'), entry('c')),
      theirs: version(entry('c')),
    });
    expect(box.poSync('merge-driver', 'base', 'de.po', 'theirs').status).toBe(0);
    expect(box.bytes('de.po')).toEqual(version(entry('b', '1'), entry('c')));
    expect(box.json('stats').catalogs[0].translated).toBe(2);
    expect(box.poSync('textconv', 'de.po').stdout).toContain(`"ä\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}"`);
    expect(box.json('diff', '--no-index', 'base', 'de.po').files[0].counts.added).toBe(2);
    expect(box.poSync('check').stdout).toMatch(/de.po:8:\d+: error/);
    expect(box.poSync('compile').status).toBe(1);
  });

  describe.each([
    ['Lingui', (text) => entry('Open', text), (text) => entry('Open', text, '#. js-lingui-explicit-id')],
    [
      'Elixir',
      (text) => entry('Open', text, '#, elixir-format'),
      (text) => entry(['Open', 'Opens'], [text, text], '#, elixir-format'),
    ],
  ])('two messages that %s tells apart', (_, plain, twin) => {
    const both = po(plain('auf'), twin('offen'));

    it('stay two in a merge', () => {
      expect(merge(both, po(plain('Auf'), twin('offen')), po(plain('auf'), twin('Offen'))).catalog.toString()).toBe(
        po(plain('Auf'), twin('Offen')),
      );
      expect(merge(po(), po(plain('auf')), po(twin('offen'))).catalog.toString()).toBe(both);
      expect(merged(plain('auf'), [plain('auf'), twin('')], [obsolete(plain('auf'))]).gist).toHaveLength(2);
    });

    it('stay two in every other command', () => {
      const template = po(twin(''), plain(''));
      expect(update(both, template).catalog.toString()).toBe(po(twin('offen'), plain('auf')));
      expect(check(both, { template })).toEqual([]);
      expect(diff(both, po(twin('offen'), plain('auf'))).changes).toEqual([]);
      const box = new Sandbox({ 'de.po': both });
      expect(box.poSync('fmt', '--remove-duplicates').status).toBe(0);
      expect(Catalog.parse(box.read('de.po')).size).toBe(2);
    });
  });
});

it('two sides that keep different copies of a duplicate conflict', () => {
  const [first, second, other] = [entry('Open', 'Öffnen'), entry('Open', 'Offen'), entry('Fig', 'Feige')];
  expect(merge(po(first, other, second), po(first, other), po(other, second)).conflicts).toMatchObject([
    { ours: { translations: ['Öffnen'] }, theirs: { translations: ['Offen'] } },
  ]);
});
