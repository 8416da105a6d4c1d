import { expect, it } from 'vitest';
import { Catalog } from '../../src';
import { withGnu, withGnu021, withPython } from '../support/gnu';
import { entry, gist, obsolete, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const SOURCE = po(
  entry('Apple', 'Äpfelchen'),
  entry('Open', 'Öffnen', 'msgctxt "verb"'),
  entry(['%d crate', '%d crates'], ['%d Kiste', '%d Kisten'], '#, c-format'),
  entry('%<PRIu64> pears', '%<PRIu64> Birnen', '#, c-format'),
  entry(['one of %<PRIx32>', 'all of %<PRIx32>'], ['eins von %<PRIx32>', 'alle von %<PRIx32>'], '#, c-format'),
  entry('Draft', 'Entwurf', '#, fuzzy'),
  entry('Empty'),
  ...Array.from({ length: 300 }, (_, index) => entry(`message number ${index}`, `Nummer ${index}`)),
  obsolete(entry('Gone', 'Weg')),
);

function compiled() {
  const box = new Sandbox({ 'po/de.po': SOURCE, 'po/app.pot': entry('Apple') });
  expect(box.poSync('compile', '-o', 'locale').status).toBe(0);
  return box;
}

it.each(['little', 'big'])('reads back what it wrote, %s-endian', (byteOrder) => {
  const wanted = gist(SOURCE).filter((line) => !/^~|[?=]$/.test(line));
  expect(gist(Catalog.parseMo(Catalog.parse(SOURCE).toMo({ byteOrder })).toString()).sort()).toEqual(wanted.sort());
});

it('refuses a truncated or lying file', () => {
  const bytes = Buffer.from(Catalog.parse(SOURCE).toMo());
  expect(() => Catalog.parseMo(bytes.subarray(0, -5))).toThrow(/ends before byte/);
  bytes.writeUInt32LE(0xfffffff0, 8);
  expect(() => Catalog.parseMo(bytes)).toThrow(/too short for the 4294967280 messages/);
  expect(() => Catalog.parseMo(Buffer.from(SOURCE))).toThrow('not an MO file');
});

withGnu('GNU gettext', () => {
  it('finds the messages at run time', () => {
    const box = compiled();
    box.env = { TEXTDOMAINDIR: box.path('locale'), TEXTDOMAIN: 'app', LANGUAGE: 'de', LC_ALL: 'C.UTF-8' };
    const asked = [
      ['gettext', 'Apple'],
      ['gettext', '-c', 'verb', 'Open'],
      ['ngettext', '%d crate', '%d crates', '3'],
      ['gettext', 'Draft'],
      ['gettext', 'message number 299'],
      ['gettext', '%lu pears'],
    ];
    const answers = asked.map(([program, ...args]) => box.run(program, args).stdout);
    expect(answers.slice(0, 5)).toEqual(['Äpfelchen', 'Öffnen', '%d Kisten', 'Draft', 'Nummer 299']);
    // PRIu64 is "lu" or "llu", by system.
    expect(`${answers[5]} ${box.run('gettext', ['%llu pears']).stdout}`).toMatch(/%ll?u Birnen/);
  });
});

withGnu021('msgfmt', () => {
  it.each(['little', 'big'])('agrees with us through msgunfmt, %s-endian', (order) => {
    const box = compiled();
    box.run('msgfmt', [`--endianness=${order}`, '-o', 'gnu.mo', 'po/de.po']);
    const wanted = box.run('msgunfmt', ['gnu.mo']).stdout;
    expect(box.run('msgunfmt', ['locale/de/LC_MESSAGES/app.mo']).stdout).toBe(wanted);
    expect(box.poSync('decompile', 'gnu.mo').stdout).toBe(wanted);
  });
});

withPython('Python', () => {
  it('finds the messages at run time', () => {
    const script =
      'import gettext; t = gettext.translation("app", "locale", ["de"]); print(t.gettext("Apple"), t.pgettext("verb", "Open"), t.ngettext("%d crate", "", 2))';
    expect(compiled().run('python3', ['-c', script]).stdout).toBe('Äpfelchen Öffnen %d Kisten\n');
  });
});
