import { describe, expect, it } from 'vitest';
import { withGnu, withProgram } from '../support/gnu';
import { entry, gist, header, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const BABEL = header({ 'Generated-By': 'Babel 2.10.3' });
const translated = (id, ...references) => entry(id, `${id} auf Deutsch`, ...references.map((path) => `#: ${path}:1`));
const finished = (box, path) => gist(box.read(path)).flatMap((line) => /^(\w.*)=\1 auf Deutsch$/.exec(line)?.[1] ?? []);

/** Tried as a new user would. */
function adopted(files) {
  const box = Sandbox.repo(files);
  const setup = box.poSync('setup');
  expect(box.git('status', '--porcelain', '--ignored')).not.toMatch(/\.pot?$|ran/m);
  expect(setup).toMatchObject({ status: 0 });
  expect(box.poSync('update', '--extract')).toMatchObject({ status: 0 });
  return Object.assign(box, { said: setup.stdout });
}

withGnu('setup takes the extraction from', () => {
  const C = {
    'src/a.c': '_("Wick"); say("Oil"); _("New");\n',
    'po/de.po': po(translated('Wick', 'src/a.c'), translated('Oil', 'src/a.c')),
  };
  const SCRIPT = 'touch ran\nxgettext -k_ -ksay -o po/app.pot src/a.c\n';

  it.each([
    [
      'po/Makevars',
      { 'po/Makevars': 'XGETTEXT_OPTIONS = -k_ --keyword="say" $(MORE)\n', 'po/POTFILES.in': 'src/a.c\nsrc/gone.c\n' },
    ],
    [
      'po/meson.build',
      {
        'meson.build': "project('app')",
        'po/meson.build': "more = ['--keyword=say']\ni18n.gettext('app', preset: 'glib', args: more)",
        'po/POTFILES': 'src/a.c\n',
      },
    ],
    ['po/POTFILES', { 'po/POTFILES': '[encoding: UTF-8]\nsrc/a.c\n' }],
    ['package.json', { 'package.json': '{"scripts": {"i18n": "sh tools/x.sh"}}', 'tools/x.sh': SCRIPT }],
    [
      'Makefile',
      { Makefile: `POT = po/app.pot\npot:\n${SCRIPT.replace(/^(?=.)/gm, '\t').replace('po/app.pot', '$(POT)')}` },
    ],
    ['tools/update-pot.sh', { 'tools/update-pot.sh': SCRIPT }],
    ['tools/push-pot.sh', { 'tools/push-pot.sh': `${SCRIPT}tx push\n` }],
    ['a guess', { 'src/tests/b.c': '_("Sample");' }],
  ])('%s', (origin, files) => {
    const box = adopted({ ...C, ...files });
    expect(box.said).toMatch(new RegExp(`^Extraction: .*(?:from|,) ${origin}[;,]`, 'm'));
    expect(gist(box.read('po/de.po'))).toEqual(['Wick=Wick auf Deutsch', 'Oil=Oil auf Deutsch', 'New=']);
  });

  it.each([
    [1, 'taken from po/POTFILES'],
    [9, 'a guess'],
  ])('a list that lags by ten messages, of which a guess finds %i: %s', (findable, origin) => {
    const texts = (word, length) => Array.from({ length }, (_, n) => `${word} ${n}`);
    const files = {
      'src/a.c': texts('Wick', 250),
      'src/b.c': texts('Oil', findable),
      'c.html': texts('Wax', 10 - findable),
    };
    const spelt = (path, id) => (path.endsWith('.c') ? `_("${id}");` : `<p t>${id}</p>`);
    const box = Sandbox.repo({
      ...Object.fromEntries(
        Object.entries(files).map(([path, ids]) => [path, ids.map((id) => spelt(path, id)).join('\n')]),
      ),
      'po/POTFILES': 'src/a.c\n',
      'po/de.po': po(...Object.entries(files).flatMap(([path, ids]) => ids.map((id) => translated(id, path)))),
    });
    expect(box.poSync('setup').stdout).toContain(`Extraction: xgettext, ${origin}`);
  });

  it('a script, and watches a source whose name has no ending', () => {
    const box = adopted({
      'bin/shop': '_("Wick");\n',
      'po/de.po': po(translated('Wick', 'bin/shop')),
      'tools/update-pot.sh': 'xgettext -LC -k_ -o po/app.pot $(cat tools/list)\n',
      'tools/list': 'bin/shop\n',
    });
    expect(JSON.parse(box.read('po-sync.config.json')).sources).toContain('bin/shop');
  });

  it('a guess where its own script fails, and quotes the error', () => {
    const script = `echo 'Error: no wick' >&2\necho Halted >&2\nexit 1\nintltool-update -o po/app.pot`;
    const { stdout } = Sandbox.repo({ ...C, 'tools/update-pot.sh': script }).poSync('setup', '--run-scripts');
    expect(stdout).toMatch(/a guess, as .* failed with status 1 \(Error: no wick\)/);
  });

  it.each([
    ['a guess', {}],
    ['from po/POTFILES', { 'po/POTFILES': 'src/a.c\nsrc/gone.c\ndata/lamp.desktop.in\n' }],
  ])('the file from which the build makes a referenced one: %s', (origin, files) => {
    const box = adopted({
      ...files,
      'src/a.c': '_("Wick");',
      'data/lamp.desktop.in.in': '[Desktop Entry]\nName=Lamp\n',
      'po/de.po': po(translated('Wick', 'src/a.c'), translated('Lamp', 'data/lamp.desktop.in')),
    });
    expect(box.said).toContain(origin);
    expect(finished(box, 'po/de.po').sort()).toEqual(['Lamp', 'Wick']);
  });

  it('a recipe that passes over what is marked as not to be translated', () => {
    const { said } = adopted({
      ...C,
      'data/notes.xml': '<notes><description translate="no"><p>A few fixes</p></description></notes>',
      'po/de.po': `${C['po/de.po']}\n${translated('A few fixes', 'data/notes.xml')}`,
    });
    expect(said).toContain('found every message');
  });

  it('the calls in the sources, with their plurals and contexts', () => {
    const box = adopted({
      'src/a.c': 'many(n, "Cup", "Cups"); in("menu", "Open"); puts("Open"); puts("Debug");',
      'po/de.po': po(
        entry(['Cup', 'Cups'], ['a', 'b'], '#: src/a.c:1'),
        entry('Open', 'c', '#: src/a.c:1', 'msgctxt "menu"'),
      ),
    });
    expect(gist(box.read('po/de.po'))).toEqual(['Cup=a|b', 'Open=c']);
  });

  it('the project, and leaves its test data alone unless that is named', () => {
    const lagging = { 'tests/data/po/x.pot': pot('a'), 'tests/data/po/de.po': po() };
    const box = adopted({ ...C, ...lagging });
    expect(box.git('status', '--porcelain', 'tests')).toBe('');
    box.poSync('update', 'tests');
    expect(gist(box.read('tests/data/po/de.po'))).toEqual(['a=']);
  });

  it('no recipe that misses messages, and the other domains still work', () => {
    const box = adopted({
      ...C,
      'web/a.html': '<p t>Lamp</p>',
      'web/b.html': '<p t>Glass</p>',
      'web/c.js': '_("Wax")',
      'web/po/de.po': po(translated('Lamp', 'a.html'), translated('Glass', 'b.html'), translated('Wax', 'c.js')),
    });
    expect(box.said).toMatch(/web\/po\/\*.po: left alone, as xgettext misses 2 of 3 .* all from .html files/);
    expect(box.git('status', '--porcelain', 'web')).toBe('');
    expect(gist(box.read('po/de.po'))).toHaveLength(3);
  });

  it('no recipe that misses the sources of generated files, while a deleted file is no miss', () => {
    const setupWith = (files) =>
      Sandbox.repo({
        'src/a.c': '_("Wick"); _("Oil");',
        'po/de.po': po(
          translated('Wick', 'src/a.c'),
          translated('Oil', 'src/a.c'),
          translated('Lamp', 'tmp/cart.1f.php'),
        ),
        ...files,
      }).poSync('setup').stdout;
    expect(setupWith({ 'views/cart.html': "{'Lamp'|t}" })).toMatch(/left alone, as xgettext misses 1 of 3 .*cart.html/);
    expect(setupWith({ 'views/cart.html': "{'Lantern'|t}" })).toContain('found every message');
  });
});

withProgram('pybabel')("setup takes Babel's options from", () => {
  const CATALOG = 'kiln/locale/de/LC_MESSAGES/kiln.po';
  const MAPPING = '[python: **.py]\n[python: **.tmpl]\n';
  const SECTION = '[extract_messages]\nmapping_file = tools/map.cfg\nkeywords = __\n  other\ninput_dirs = kiln\n';

  it.each([
    ['setup.cfg', { 'setup.cfg': SECTION, 'tools/map.cfg': MAPPING }],
    ['tox.ini', { 'tox.ini': SECTION, 'tools/map.cfg': MAPPING }],
    [
      'pyproject.toml',
      { 'pyproject.toml': '[[tool.babel.mappings]]\nmethod = "python"\npattern = ["**.py", "**.tmpl"]\n' },
    ],
    [
      'setup.py',
      {
        'setup.py':
          "open('ran', 'w')\nsetup(message_extractors={'kiln': [('**.py', 'python', None), ('**.tmpl', 'python', None)]})",
      },
    ],
    [
      'Makefile',
      { Makefile: 'all:\n\tpybabel extract -F tools/map.cfg -k__ -o $(POT) kiln\n', 'tools/map.cfg': MAPPING },
    ],
  ])('%s', (origin, files) => {
    const box = adopted({
      '.gitignore': 'venv/\n',
      'kiln/a.py': '__("Fire")',
      'kiln/b.tmpl': '_("Glaze")',
      [CATALOG]: [BABEL, translated('Fire', 'kiln/a.py'), translated('Glaze', 'kiln/b.tmpl')].join('\n'),
      ...files,
    });
    box.write({ 'venv/lib.py': '_("Foreign")' }).poSync('update', '--extract');
    expect(box.said).toContain(`pybabel, taken from ${origin};`);
    expect(gist(box.read(CATALOG))).toEqual(['Fire=Fire auf Deutsch', 'Glaze=Glaze auf Deutsch']);
  });
});

withProgram('django-admin')('setup runs makemessages', () => {
  const catalog = (app) => `${app}/locale/de/LC_MESSAGES/django.po`;

  it('in each app, also in one inside another', () => {
    const box = adopted({
      'lib/views.py': '_("Book")',
      'lib/templates/admin/page.html': '{% trans "Shelf" %}',
      'lib/admin/views.py': '_("Loan")',
      [catalog('lib/conf')]: po(translated('Shelf', 'templates/admin/page.html'), translated('Book', 'views.py')),
      [catalog('lib/admin')]: po(translated('Loan', 'views.py')),
    });
    expect(finished(box, catalog('lib/conf'))).toEqual(['Shelf', 'Book']);
    expect(box.git('diff', '--no-textconv', catalog('lib/admin'))).toBe('');
  });

  it('at the top, where only some apps have catalogs', () => {
    const box = adopted({
      'manage.py': '',
      'apps/shop/views.py': '_("Cart"); _("New")',
      'apps/blog/views.py': '_("Post")',
      [catalog('apps/shop')]: po(translated('Cart', 'apps/shop/views.py')),
    });
    expect(gist(box.read(catalog('apps/shop')))).toEqual(['Cart=Cart auf Deutsch', 'New=']);
  });
});

it('setup names the package of a tool that is missing', () => {
  const box = Sandbox.repo({ 'lingui.config.js': '', 'locales/de/messages.po': po() });
  expect(box.poSync('setup').stdout).toContain('`npm install`');
});

describe('the guard behind an extraction', () => {
  const IDS = [...'abcdefghijklmnopqrst'].map((letter) => letter.repeat(9));
  const project = (extract, files = {}) =>
    Sandbox.repo({
      'po-sync.config.json': JSON.stringify({ extract }),
      'po/app.pot': pot(...IDS),
      'po/de.po': po(...IDS.map((id) => translated(id, `lib/${id}.py`))),
      'po/ar.po': po(translated(IDS[0])),
      short: pot(...IDS.slice(11)),
      ...files,
    });

  it('writes nothing, puts the template back, and names a flag that goes ahead', () => {
    const box = project('cp short po/app.pot');
    const { status, stderr } = box.poSync('update', '--extract');
    expect(status).toBe(2);
    expect(box.git('status', '--porcelain')).toBe('');
    expect(stderr).toMatch(
      /retire 11 of the 20 translations in po\/de.po, all from .py files in lib\/.*add --force\n$/,
    );
    expect(box.poSync('update', '--extract', '--force').status).toBe(0);
    expect(finished(box, 'po/de.po')).toHaveLength(9);
  });

  it('lets a catalog catch up with what the committed template had dropped', () => {
    const box = project('cp short po/app.pot', { 'po/app.pot': pot(...IDS.slice(10)) });
    expect(box.poSync('update', '--extract')).toMatchObject({ status: 0, stderr: expect.stringContaining('lagged') });
  });

  it('only warns of a template that the user supplied, or that is older than its catalog', () => {
    expect(project('true').poSync('update', '--template', 'short')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('11 of its 20'),
    });
    const dated = (year, ...entries) =>
      [header({ 'POT-Creation-Date': `${year}-01-01 10:00+0100` }), ...entries].join('\n');
    const box = new Sandbox({ 'po/app.pot': dated(2020, entry('x')), 'po/de.po': dated(2024, translated('new')) });
    expect(box.poSync('update')).toMatchObject({ status: 0, stderr: expect.stringContaining('po/app.pot is older') });
  });

  it('undoes all that a failed extractor did, and names what it lacked', () => {
    const box = project(': >po/app.pot; : >po/new.pot; rm po/ar.po; echo x >po/de.po; no-such-tool');
    expect(box.poSync('update', '--extract').stderr).toContain('install the package no-such-tool');
    expect(box.git('status', '--porcelain')).toBe('');
    expect(box.read('.git/po-sync/undone/po/de.po')).toBe('x\n');
  });
});
