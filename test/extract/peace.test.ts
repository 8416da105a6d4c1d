import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withGnu, withProgram } from '../support/gnu';
import { entry, gist, header, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const settingsOf = (box) => JSON.parse(box.read('po-sync.config.json'));
const changes = (box) =>
  (box.git('diff', '--no-textconv', '-U0').match(/^[-+](?![-+]{2} ).*/gm) ?? []).filter(
    (line) => !/-Date: /.test(line),
  );

/** After a rewording, neither po-sync nor the project's own command finds anything to do after the other. */
function expectPeace(files, own, source) {
  const box = Sandbox.repo(files);
  const runOwn = () => expect(box.run('sh', ['-ec', own])).toMatchObject({ status: 0 });
  runOwn();
  box.commit().poSync('setup');
  box.commit().write({ [source]: files[source].replace('Spade', 'Bucket') });
  expect(box.poSync('update', '--extract')).toMatchObject({ status: 0 });
  box.commit();
  runOwn();
  expect(changes(box)).toEqual([]);
  expect(box.commit().poSync('update', '--extract', '--check')).toMatchObject({ status: 0 });
  return box;
}

const GERMAN = po(entry('Rake', 'Rechen'), entry('Spade', 'Spaten'));

withGnu('peace with', () => {
  it("a script's xgettext, msgmerge and msgattrib", () => {
    const script = [
      'xgettext -ksay -cNOTE --add-location=file -o po/app.pot src/*.c',
      'for f in po/*.po; do msgmerge -qUN --backup=none --no-wrap -s "$f" po/app.pot; msgattrib --no-wrap --no-obsolete -o "$f" "$f"; done',
    ].join('\n');
    const files = {
      'update.sh': script,
      'src/a.c': 'say("Spade");\n// NOTE a tool\nsay("Rake");\n',
      'po/de.po': GERMAN,
    };
    expect(settingsOf(expectPeace(files, 'sh update.sh', 'src/a.c'))).toMatchObject({
      extract: [{ program: 'xgettext', files: ['src/*.c'] }],
      ...{ obsolete: 'drop', previous: false, fuzzyMatching: false, width: 0, sort: 'message' },
    });
  });

  it('a script that cannot be read in full, which is called', () => {
    const files = {
      'tools/update-pot.sh':
        'xgettext -k_ -o po/app.pot $(ls src/*.c)\nmsgmerge -qU --previous --backup=none po/de.po po/app.pot\n',
      'po/POTFILES': 'src/a.c\n',
      'src/a.c': '_("Rake"); _("Spade");\n',
      'po/de.po': GERMAN,
    };
    expect(settingsOf(expectPeace(files, 'sh tools/update-pot.sh', 'src/a.c')).extract).toEqual([
      { program: 'sh', arguments: ['tools/update-pot.sh'] },
    ]);
  });

  it("Poedit, whose keywords count and stay in the template's header", () => {
    const fields = {
      'X-Poedit-Basepath': '..',
      'X-Poedit-KeywordsList': '__;_e',
      'X-Poedit-SearchPath-0': '.',
      'X-Poedit-SearchPathExcluded-0': 'old',
    };
    const box = Sandbox.repo({
      'lib/a.php': '<?php __("Rake");',
      'old/b.php': '<?php __("Hoe");',
      'languages/shed.pot': [header(fields), entry('Rake', '', '#: lib/a.php:1')].join('\n'),
      'languages/shed-de_DE.po': po(entry('Rake', 'Rechen', '#: lib/a.php:1')),
    });
    box.poSync('setup');
    box.write({ 'lib/c.php': '<?php _e("Spade");' }).poSync('update', '--extract');
    expect(gist(box.read('languages/shed-de_DE.po'))).toEqual(['Rake=Rechen', 'Spade=']);
    expect(box.read('languages/shed.pot')).toContain(header(fields));
  });
});

withProgram('pybabel')('peace with', () => {
  it("a Makefile's pybabel", () => {
    const own = [
      'pybabel -q extract -c NOTE: --strip-comments --omit-header --no-location -F babel.cfg -o shed/messages.pot shed',
      'pybabel -q update --ignore-obsolete -i shed/messages.pot -d shed/translations',
    ];
    const files = {
      Makefile: `extract:\n${own.map((line) => `\tuv run --extra dev ${line}\n`).join('')}`,
      'babel.cfg': '[python: **.py]\n',
      'shed/app.py': '# NOTE: a tool\n_("Rake")\n_("Spade")\n_l("Not marked")\n',
      'shed/translations/de/LC_MESSAGES/messages.po': GERMAN,
    };
    const box = expectPeace(files, own.join('\n'), 'shed/app.py');
    expect(box.read('shed/translations/de/LC_MESSAGES/messages.po')).toContain('#. a tool\nmsgid "Rake"');
  });
});

withProgram('django-admin')('peace with', () => {
  it("a Makefile's makemessages", () => {
    const own = 'cd shed; django-admin makemessages -l de -e py,xml -i drafts --no-location --no-obsolete';
    const files = {
      Makefile: `push:\n\t${own}\n\ttx push -s\n`,
      'shed/views.py': '_("Spade")\n',
      'shed/call.xml': '{% trans "Rake" %}\n',
      'shed/drafts/a.py': '_("Hoe")\n',
      'shed/locale/de/LC_MESSAGES/django.po': GERMAN,
    };
    const box = expectPeace(files, own, 'shed/views.py');
    expect(gist(box.read('shed/locale/de/LC_MESSAGES/django.po'))).toEqual(['Rake=Rechen', 'Bucket=']);
  });
});

it.each([
  [{ extract: 'lingui extract --clean' }, '', 'drop'],
  [{ extract: 'lingui extract', clean: 'npm run extract -- --clean' }, '', 'drop'],
  [{ extract: 'lingui extract', clean: 'lingui extract --clean' }, '\n#~ msgid "a"\n#~ msgstr "b"\n', undefined],
  [{ extract: 'lingui extract' }, '', undefined],
])('takes from the scripts %j and the catalogs whether obsolete entries stay', (scripts, more, obsolete) => {
  const box = new Sandbox({
    'package.json': JSON.stringify({ scripts }),
    'lingui.config.js': '',
    'locales/de/messages.po': GERMAN + more,
  });
  box.poSync('setup');
  expect(settingsOf(box).obsolete).toBe(obsolete);
});

withGnu('the trial', () => {
  it('says how large the first update would be, and why', () => {
    const catalog = po(entry('Rake', 'Rechen', '#. a tool', '#: src/a.c:1'), entry('Hoe', 'Hacke', '#: src/a.c:2'));
    const box = Sandbox.repo({ 'src/a.c': '\n_("Rake"); _("Spade");', 'po/de.po': catalog });
    expect(box.poSync('setup').stdout).toContain(
      'The first update would change 1 of 1 catalog: it adds 1 message, retires 1 message, changes the notes for translators of 1 message, changes the references of 1 message.',
    );
  });

  it('takes a message that was reworded near its end for no miss', () => {
    const [old, now] = ['token', 'code'].map((word) => `Open the shed with this little ${word}`);
    const catalog = po(entry('Rake', 'Rechen', '#: src/a.c:1'), entry(old, 'Öffnen', '#: src/a.c:1'));
    const box = Sandbox.repo({ 'src/a.c': `_("Rake"); _("${now}");`, 'po/de.po': catalog });
    expect(box.poSync('setup').stdout).toContain('found every message');
  });

  it('names the messages that it misses', () => {
    const catalog = po(entry('Rake', 'Rechen', '#: src/a.c:1'), entry('Hoe', 'Hacke', '#: a.html:1'));
    const box = Sandbox.repo({ 'src/a.c': '_("Rake");', 'a.html': '<p t>Hoe</p>', 'po/de.po': catalog });
    expect(box.poSync('setup').stdout).toMatch(/misses 1 of 2 .*\("Hoe"\)/);
  });
});

it('says in one line that it knows no extractor for mdBook', () => {
  const box = Sandbox.repo({
    'book.toml': '',
    'src/a.md': 'sow("Rake")',
    'po/de.po': po(entry('Rake', 'Rechen', '#: src/a.md:1')),
  });
  expect(box.poSync('setup').stdout.match(/.*xgettext.*/g)).toEqual([
    'po/*.po: no template found; po-sync knows no extractor for mdBook, so write one with mdbook-xgettext',
  ]);
});

withGnu("the project's own call", () => {
  const files = { 'src/a.c': '_("Rake"); _("Spade");', 'po/de.po': GERMAN };

  it('gives a new template its name, so that there are never two', () => {
    const box = Sandbox.repo({ ...files, 'pot.sh': 'xgettext -k_ -o po/shed.pot src/a.c\n' });
    box.poSync('setup');
    box.run('sh', ['pot.sh']);
    box.poSync('update', '--extract');
    expect(readdirSync(box.path('po'))).toEqual(['de.po', 'shed.pot']);
  });

  it('is started through the smallest target around it', () => {
    const Makefile = 'dist: clean pot\nclean:\n\twipe all\npot:\n\txgettext -k_ -o po/shed.pot gone/a.c\n';
    const box = Sandbox.repo({ ...files, Makefile });
    box.poSync('setup');
    expect(settingsOf(box).extract).toEqual([{ program: 'make', arguments: ['pot'] }]);
  });
});

describe("a project's script", () => {
  const XGETTEXT = 'prepare\nxgettext -k_ -o po/shed.pot src/a.c\n';
  const catalog = po(entry('Rake', 'Rechen', '#: src/a.c:1'));
  const adopted = (files) => {
    const box = Sandbox.repo({ 'src/a.c': '_("Rake");', 'po/de.po': catalog, ...files });
    box.poSync('setup');
    return box.git('status', '--porcelain', 'po-sync.config.json') ? settingsOf(box) : {};
  };
  const programsOf = ({ extract = [] }) => extract.map(({ program }) => program);

  withGnu('is', () => {
    it('called although it has no first line, and its sources are those of the references', () => {
      expect(
        adopted({ makepot: XGETTEXT, 'po/meson.build': "i18n.gettext('shed')", 'po/POTFILES': 'src/a.c' }),
      ).toMatchObject({
        extract: [{ program: 'sh', arguments: ['makepot'] }],
        sources: ['**/*.c'],
      });
    });

    it('not replaced by an imitation that misses a single message', () => {
      const ids = Array.from({ length: 99 }, (_, n) => `Rake ${n}`);
      const files = {
        'push.sh': `${XGETTEXT}tx push\n`,
        'src/a.c': ids.map((id) => `_("${id}");`).join('\n'),
        'a.html': '<p t>Hoe</p>',
        'po/de.po': po(...ids.map((id) => entry(id, 'x', '#: src/a.c:1')), entry('Hoe', 'Hacke', '#: a.html:1')),
      };
      expect(programsOf(adopted(files))).toEqual([]);
    });

    it.each([
      ['runs the function that its argument names', `#!/bin/sh\npot() {\n${XGETTEXT}}\n$1\n`],
      ['moves its template away', `${XGETTEXT}mv po/shed.pot po/en.po\n`],
    ])('not called if it %s', (_, script) => {
      expect(programsOf(adopted({ 'update-pot.sh': script }))).toEqual(['xgettext']);
    });
  });

  it('gives its template to no other set of catalogs', () => {
    const script = `${XGETTEXT}msgmerge -U po/de.po po/shed.pot\n`;
    const files = {
      'update-pot.sh': script,
      'po/shed.pot': pot('Rake'),
      'help/de/shed.po': po(entry('Dig', 'Graben')),
    };
    expect(adopted(files).catalogs).toBeUndefined();
  });

  it('is not imitated with other sources where no trial can show what that misses', () => {
    const files = {
      'pot.sh': 'pybabel extract -F map -o po/shed.pot $(list)\nrm po/shed.pot\n',
      map: '[extractors]\nx = a:b\n',
    };
    expect(programsOf(adopted(files))).not.toContain('pybabel');
  });

  it("gives its habits from inside make's foreach", () => {
    const Makefile = 'po:\n\t$(foreach f, $(wildcard po/*.po), \\\n\t\tmsgmerge $(f) a.pot -o $(f);)\n';
    expect(adopted({ Makefile }).previous).toBe(false);
  });

  it('that ends well and writes no template gets a warning', () => {
    const box = Sandbox.repo({
      'po-sync.config.json': '{"extract": "true"}',
      'po/a.pot': pot('Rake'),
      'po/de.po': catalog,
    });
    expect(box.poSync('update', '--extract').stderr).toContain('the extractor wrote no template');
  });

  it('that also printed an error has failed, so that no check passes on an old template', () => {
    const box = Sandbox.repo({
      'po-sync.config.json': '{"extract": "no-such-extractor; true"}',
      'po/a.pot': pot('Rake'),
      'po/de.po': catalog,
    });
    expect(box.poSync('update', '--extract', '--check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('printed an error and wrote no template'),
    });
  });
});
