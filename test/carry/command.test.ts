import { describe, expect, it } from 'vitest';
import { entry, gist, po, pot } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

const de = (texts) => po(...Object.entries(texts).map(([id, text]) => entry(id, text)));
const inLanguage = (language, texts) => de(texts).replace('Language: de', `Language: ${language}`);
const branches = () =>
  Sandbox.repo({ 'po/de.po': de({ Pears: '', Plums: 'Flaumen', Figs: 'Feige' }) }).diverge(
    { 'po/de.po': de({ Pears: '', Plums: 'Flaumen', Figs: 'Die Feigen' }) },
    { 'po/de.po': de({ Quinces: 'Quitten', Pears: 'Birnen', Plums: 'Pflaumen', Figs: 'Feigen' }) },
  );

describe('po-sync carry', () => {
  it('changes the work tree alone, from any folder, and says what it kept', () => {
    const box = branches();
    expect(box.poSync('carry', 'side', '--dry-run').status).toBe(0);
    expect(box.git('status', '-s')).toBe('');
    expect(box.at('po').poSync('carry', 'side').stdout).toMatchInlineSnapshot(`
      "Both sides changed these, and ours was kept (--theirs or --interactive decides):
        de.po:13: "Figs"
          ours    "Die Feigen"
          theirs  "Feigen"

      Locale  Filled  Corrected  Guessed  Kept  Before  After
      de           1          1        0     1   66.6%   100%
      "
    `);
    expect(box.read('po/de.po')).toBe(de({ Pears: 'Birnen', Plums: 'Pflaumen', Figs: 'Die Feigen' }));
    expect(box.git('status', '-s')).toBe(' M po/de.po\n');
    expect(box.json('carry', 'side').catalogs).toMatchObject([{ filled: 0, corrected: 0, kept: 1 }]);
    expect(box.poSync('carry', 'side', '--format', 'markdown').stdout).toContain('| <code>de</code> | 0 | 0 | 0 | 1 |');
  });

  it('decides disputes by flag or by asking, and names the text that it replaced', () => {
    const [flagged, asked] = [branches(), branches()];
    expect(flagged.poSync('carry', 'side', '--theirs').stdout).toContain('ours    "Die Feigen"');
    asked.run(process.execPath, [BIN, 'carry', 'side', '-i'], { input: 'e\nAlle Feigen\n' });
    expect([flagged, asked].map((box) => gist(box.read('po/de.po'))[2])).toEqual(['Figs=Feigen', 'Figs=Alle Feigen']);
  });

  it('finds a message in other catalogs of its locale that agree, and corrects only one that moved', () => {
    const box = Sandbox.repo({
      'a/de.po': de({ Pears: '', Open: '', Plums: 'Flaumen', Close: 'Schließen' }),
      'a/fr.po': inLanguage('fr', { Pears: '' }),
      'b/de.po': de({ Close: 'Nah' }),
    }).diverge(
      {},
      {
        'a/de.po': de({}),
        'b/de.po': de({ Pears: 'Birnen', Open: 'Offen', Plums: 'Pflaumen', Close: 'Nah' }),
        'c/de.po': de({ Pears: 'Birnen', Open: 'Öffnen' }),
      },
    );
    box.poSync('carry', 'side');
    expect(gist(box.read('a/de.po'))).toEqual(['Pears=Birnen', 'Open=', 'Plums=Pflaumen', 'Close=Schließen']);
    expect(box.git('status', '-s')).toBe(' M a/de.po\n');
  });

  it('guesses from another catalog only for a message that moved there', () => {
    const [old, reworded] = ['Keep the last 10 reports', 'Keep the last 20 reports'];
    const box = Sandbox.repo({ 'a/de.po': de({ [old]: '' }) }).diverge(
      { 'c/de.po': de({ [old]: '' }) },
      { 'a/de.po': de({}), 'b/de.po': de({ [reworded]: 'Die letzten 20 behalten' }) },
    );
    box.poSync('carry', 'side');
    expect(gist(box.read('a/de.po'))).toEqual([`${old}=Die letzten 10 behalten?`]);
    expect(gist(box.read('c/de.po'))).toEqual([`${old}=`]);
  });

  it.each(['en', 'en_GB'])('does not trust a key whose source text changed, nor carry the text of %s', (en) => {
    const keys = (title, text) => ({ 'cart.title': title, 'cart.text': text });
    const box = Sandbox.repo({
      [`po/${en}.po`]: inLanguage(en, keys('Cart', 'Pay now')),
      'po/de.po': de(keys('', '')),
    }).diverge(
      {},
      { [`po/${en}.po`]: inLanguage(en, keys('Cart', 'Pay later')), 'po/de.po': de(keys('Korb', 'Später zahlen')) },
    );
    box.poSync('carry', 'side');
    expect(gist(box.read('po/de.po'))).toEqual(['cart.title=Korb', 'cart.text=Später zahlen?']);
    expect(box.git('status', '-s')).toBe(' M po/de.po\n');
  });

  it('lists a locale that only the other side has, and starts it from our template', () => {
    const box = Sandbox.repo({ 'po/app.pot': pot('Pears'), 'po/de.po': de({ Pears: '' }) }).diverge(
      {},
      { 'po/fr.po': inLanguage('fr', { Pears: 'Poires', Figs: 'Figues' }) },
    );
    expect(box.json('carry', 'side').newLocales).toEqual(['fr']);
    expect(box.has('po/fr.po')).toBe(false);
    expect(box.poSync('carry', 'side', '--new-locales', '--locale', 'fr').status).toBe(0);
    expect(gist(box.read('po/fr.po'))).toEqual(['Pears=Poires']);
  });

  it('takes a download in another layout, even inside the project, and leaves it as it is', () => {
    const download = de({ Pears: 'Birnen', Figs: 'Feigen' });
    const box = new Sandbox({
      'locale/de/LC_MESSAGES/app.po': de({ Pears: '', Figs: 'Feige' }),
      'download/de.po': download,
    });
    expect(box.json('carry', '--from', 'download').catalogs).toMatchObject([{ filled: 1, kept: 1 }]);
    expect(gist(box.read('locale/de/LC_MESSAGES/app.po'))).toEqual(['Pears=Birnen', 'Figs=Feige']);
    expect(box.read('download/de.po')).toBe(download);
  });

  it('names and skips a catalog that cannot be read, on either side', () => {
    const [open, broken] = [de({ Pears: '' }), 'msgid "Pears\n'];
    const box = Sandbox.repo({
      'po/de.po': open,
      'po/fr.po': broken,
      'po/it.po': inLanguage('it', { Pears: '' }),
    }).diverge({}, { 'po/de.po': de({ Pears: 'Birnen' }), 'po/it.po': broken });
    const { status, stderr } = box.poSync('carry', 'side');
    expect(status).toBe(2);
    expect(stderr.match(/^\S+:1/gm)).toEqual(['po/fr.po:1', 'side:po/it.po:1']);
    expect(box.git('status', '-s')).toBe(' M po/de.po\n');
  });

  it.each([[[]], [['nowhere']], [['--from', 'nowhere']], [['side', '--locale', 'xh']]])('refuses %j', (args) => {
    expect(branches().poSync('carry', ...args)).toMatchObject({ status: 2, stdout: '' });
  });
});

it('keeps a draft that is not committed, and replaces a guess', () => {
  const box = branches();
  const withPears = (...notes) => box.write({ 'po/de.po': po(entry('Pears', 'Entwurf', '#, fuzzy', ...notes)) });
  expect(withPears().poSync('carry', 'side').stdout).toContain("this side's draft is not committed");
  expect(gist(box.read('po/de.po'))).toEqual(['Pears=Entwurf?']);
  box.poSync('carry', 'side', '--theirs');
  expect(gist(box.read('po/de.po'))).toEqual(['Pears=Birnen']);
  withPears('#| msgid "Pear"').poSync('carry', 'side');
  expect(gist(box.read('po/de.po'))).toEqual(['Pears=Birnen']);
});
