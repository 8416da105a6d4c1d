import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, merge, update } from '../../src';
import { entry, gist, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { holds, textOf } from '../support/seeded';

const guessed = (old, message, options) =>
  update(po(...[old].flat()), message, options)
    .catalog.list()[0]
    .toJSON();
const guess = (id, text, next, ...others) => guessed([entry(id, text), ...others], entry(next)).translations[0];

describe('the edit is applied', () => {
  it.each([
    ['Wait 5 seconds.', 'Warte 5 Sekunden.', 'Wait 10 seconds', 'Warte 10 Sekunden'],
    ['cannot open %ls', '%ls geht nicht auf', 'cannot open %s', '%s geht nicht auf'],
    ['Hello %(n)s!', 'Hallo %(n)s!', 'Hello {n}!', 'Hallo {n}!'],
    ['Copy %s to %ls', 'Nach %2$ls kopiere %1$s', 'Copy %s to %s', 'Nach %2$s kopiere %1$s'],
    ['Copy %s to %s', 'Nach %2$s kopiere %1$s', 'Copy {a} to {b}', 'Nach {b} kopiere {a}'],
    ['Copy %(a)s to %(b)s', 'Nach %(b)s kopiere %(a)s', 'Copy %s to %s', 'Nach %2$s kopiere %1$s'],
    ['cannot read the file', 'Datei nicht lesbar', 'cannot read the file: %m', 'Datei nicht lesbar: %m'],
    ['See http://a.example/x now', 'Siehe http://a.example/x', 'See https://b.example now', 'Siehe https://b.example'],
    [
      ' -a, --all   show all\n',
      ' -a, --all   alles zeigen\n',
      ' -e, --every     show all\n',
      ' -e, --every     alles zeigen\n',
    ],
    ['Call ``run()`` first', 'Rufe ``run()`` auf', 'Call :func:`run` first', 'Rufe :func:`run` auf'],
    [
      'Always call :func:`run` first',
      'Rufe immer :func:`run` auf',
      'Always call ``run()`` first',
      'Rufe immer ``run()`` auf',
    ],
    ['Read I<file> with B<cat>', 'Lies I<Datei> mit B<cat>', 'Read _file_ with *cat*', 'Lies _Datei_ mit *cat*'],
    ['Open the file', 'Datei öffnen', '  Open the file...\n', '  Datei öffnen...\n'],
    ['Save the file', '保存文件', 'Save the file.', '保存文件。'],
    ['Save As', 'Sichern als', 'Save _As', 'Sichern _als'],
    ['_Save As', '別名で保存(_S)', 'Save As', '別名で保存'],
    ['invalid date', 'ungültiges Datum', 'Invalid date', 'Ungültiges Datum'],
    [
      'The first article is old',
      'Le premier article est vieux',
      'The `first article <x.html>`_ is old',
      'Le premier article est vieux',
    ],
  ])('%j as %j, to %j', (id, text, next, wanted) => {
    expect(guess(id, text, next)).toBe(wanted);
  });

  it.each([':func:`os.read_text`', 'os.read_text', 'my_notes.txt', 'https://a.example/?x=1&to=2'])(
    'without taking a part of %s for an accelerator',
    (name) => {
      const [id, text] = ['Before you start the tool, see', 'Vor dem Start des Werkzeugs siehe'];
      expect(guess(`${id} :func:\`os.read\``, `${text} :func:\`os.read\``, `${id} ${name}`)).toBe(`${text} ${name}`);
    },
  );

  it("with the catalog's own punctuation", () => {
    expect(guess('File name', 'Nom du fichier', 'File name:', entry('Size:', 'Taille\u00a0:'))).toBe(
      'Nom du fichier\u00a0:',
    );
    expect(guess('Delete it', 'Borrarlo', 'Delete it?', entry('Sure?', '¿Seguro?'))).toBe('¿Borrarlo?');
  });

  it('in every plural form', () => {
    const old = entry(['One file of 5', '%d files of 5'], ['Eine Datei von 5', '%d Dateien von 5']);
    expect(guessed(old, entry(['One file of 9', '%u files of 9'])).translations).toEqual([
      'Eine Datei von 9',
      '%u Dateien von 9',
    ]);
  });

  it('twice, before anyone has reviewed it, and the approved text stays as an obsolete entry', () => {
    const once = update(po(entry('Wait 5 seconds', 'Warte 5 Sekunden')), pot('Wait 10 seconds')).catalog;
    const { catalog } = update(once, pot('Wait 15 seconds'));
    expect(gist(catalog.toString())).toEqual(
      expect.arrayContaining(['Wait 15 seconds=Warte 15 Sekunden?', '~Wait 5 seconds=Warte 5 Sekunden']),
    );
    expect(catalog.get('Wait 15 seconds').previous.id).toBe('Wait 5 seconds');
  });

  it("but not under msgmerge's choices, and not in a merge", () => {
    const [old, next] = [entry('Wait 5 seconds', 'Warte 5 Sekunden'), entry('Wait 10 seconds')];
    expect(guessed(old, next, { guesses: 'msgmerge' }).translations).toEqual(['Warte 5 Sekunden']);
    expect(gist(merge(po(entry('Wait 5 seconds')), po(old), po(next)).bytes)).toEqual([
      'Wait 10 seconds=Warte 5 Sekunden?',
      '~Wait 5 seconds=Warte 5 Sekunden',
    ]);
  });

  it('and a merge prefers the guess that was made from a corrected text', () => {
    const [base, next] = [po(entry('Wait 5 seconds', 'Wate 5 Sekunden')), pot('Wait 10 seconds')];
    const { catalog } = merge(base, update(base, next).catalog, update(base.replace('Wate', 'Warte'), next).catalog);
    expect(catalog.get('Wait 10 seconds').translation).toBe('Warte 10 Sekunden');
  });
});

describe('the source of a guess', () => {
  it('is rather the message that just left', () => {
    const { catalog } = update(
      po(entry('Open the red gate', 'Rot'), entry('Open the big gate', 'Groß')),
      pot('Open the old gate', 'Open the red gate'),
    );
    expect(catalog.get('Open the old gate').translation).toBe('Groß');
  });

  it('is the one with the same context, where contexts are keys', () => {
    const numbered = (id, text, number) => entry(id, text, `msgctxt "#${number}"`);
    const old = [numbered('Play the film', 'Film ab', 1), numbered('Start the movies', 'Filme', 2)];
    expect(guessed(old, numbered('Start the film now', '', 1)).translations).toEqual(['Film ab']);
  });

  it('is never a fuzzy text that belongs to another source', () => {
    expect(
      guessed(entry('Delete the file', 'Drucken', '#, fuzzy', '#| msgid "Print"'), entry('Delete the files'))
        .translations,
    ).toEqual(['']);
  });

  it.each([
    ['Standard Theme', 'Standardthema', 'Invalid Theme'],
    ['Move %s to the bin', '%s wegwerfen', 'Move %s from %s to the bin'],
  ])('is not %j (%j) for %j', (id, text, next) => {
    expect(update(po(entry(id, text)), pot(next, id)).catalog.get(next).translation).toBe('');
  });

  it.each(['a', 'z'])('can stand in another catalog of the locale, updated before or after (%s)', (page) => {
    const box = new Sandbox({
      [`de/LC_MESSAGES/${page}.po`]: po(entry('Water daily', 'Täglich gießen'), entry('Stay', 'Bleibt')),
      [`${page}.pot`]: pot('Stay'),
      'de/LC_MESSAGES/care.po': po(),
      'care.pot': pot('Water daily'),
    });
    box.poSync('update', '--obsolete', 'drop');
    expect(box.read('de/LC_MESSAGES/care.po')).toBe(
      po(entry('Water daily', 'Täglich gießen', '#, fuzzy', '#| msgid "Water daily"')),
    );
  });
});

it('compendia take globs and fill empty plurals, and a glob that finds none is named', () => {
  const crates = (forms) => po(entry(['crate', 'crates'], forms));
  const box = new Sandbox({
    'po/de.po': crates(),
    'po/app.pot': crates(),
    'memory/de/old.po': crates(['Kiste', 'Kisten']),
  });
  const { stderr } = box.poSync('update', 'po', '--compendium', 'memory/{locale}/*.po', '--compendium', 'none/*.po');
  expect(gist(box.read('po/de.po'))).toEqual(['crate=Kiste|Kisten']);
  expect(stderr).toBe('none/*.po: no compendium has such a name\n');
});

it('every guess is fuzzy, names its source, and would pass check', () => {
  const source = textOf(['Open ', 'the ', 'file ', '%s', '%d ', '"', ': ', '5', '\n', '_', '.'], 7, 2);
  holds(1500, fc.uniqueArray(source, { minLength: 6, maxLength: 6 }), (ids) => {
    const old = ids
      .slice(0, 4)
      .map((id) => entry(id, id.replace('Open', 'Öffne').replace('file', 'Datei'), '#, c-format'));
    const { catalog } = update(po(...old), po(...ids.slice(4).map((id) => entry(id, '', '#, c-format'))));
    for (const message of catalog.list().filter(({ obsolete, translation }) => !obsolete && translation)) {
      expect(message.fuzzy).toBe(true);
      expect(ids).toContain(message.previous.id);
      expect(
        check(po(entry(message.id, message.translation, '#, c-format'))).filter(({ severity }) => severity === 'error'),
      ).toEqual([]);
    }
  });
});
