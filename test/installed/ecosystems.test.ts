import { readdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Catalog } from '../../src';
import { commandLine } from '../../src/common/shell';
import { withGnu, withProgram } from '../support/gnu';
import { gist } from '../support/po';
import { ROOT, Sandbox } from '../support/sandbox';
import { TOOLS, withTools } from '../support/tools';

const MANUAL = new Sandbox({}, ROOT).read('docs/ecosystems.md');
const GERMAN = { 'Ripe pears': 'Reife Birnen', Ladder: 'Leiter', 'Wooden crate': 'Holzkiste' };

function shell(box, line) {
  const { status, stdout, stderr } = box.run('sh', ['-ec', line]);
  expect(status, `${line}: ${stdout}${stderr}`).toBe(0);
  return stdout;
}

function expectManualNamesStep(box) {
  const [step] = JSON.parse(box.read('po-sync.config.json')).extract;
  expect(MANUAL).toContain(commandLine(step.program, ...step.arguments));
}

/** The Python that the tool itself runs under, which need not be the one on the PATH. */
const python = (tool, code) => `"$(sed -n '1s/^#! *//p' "$(command -v ${tool})")" -c '${code}'`;

/**
 * A project that its own tools made, tried as a new user would: setup, edit a source, update.
 * `sources` gives its files for some texts, and `show` prints those texts as a German user sees them.
 */
function tryOut({ sources, start, catalog, update, show, prepare = () => {}, dialect, guesses = true }) {
  const box = Sandbox.repo(sources(Object.keys(GERMAN)));
  prepare(box);
  shell(box, start);
  const translated = Catalog.readFile(box.path(catalog));
  for (const [id, translation] of Object.entries(GERMAN)) translated.get(id).change({ translation });
  translated.writeFile(box.path(catalog));
  shell(box, update);
  box.commit();

  expect(box.poSync('update')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^[^\n]*po-sync setup[^\n]*\n$/),
  });
  expect(box.poSync('setup')).toMatchObject({ status: 0, stdout: expect.stringContaining(`dialect ${dialect}`) });
  expectManualNamesStep(box);
  expect(box.commit().poSync('update', '--extract', '--check')).toMatchObject({ status: 0 });
  expect(box.git('status', '--porcelain')).toBe('');

  const texts = ['Apple tree', 'Ripe red pears', 'Ladder'];
  expect(box.write(sources(texts)).poSync('update', '--extract')).toMatchObject({ status: 0 });
  const catalogs = () =>
    box
      .git('ls-files', '*.po')
      .trim()
      .split('\n')
      .map((name) => gist(box.bytes(name)));
  const ours = catalogs();
  expect(gist(box.bytes(catalog))).toEqual(
    expect.arrayContaining([guesses ? 'Ripe red pears=Reife Birnen?' : 'Ripe red pears=', '~Wooden crate=Holzkiste']),
  );
  shell(box, update);
  expect(catalogs()).toEqual(ours);
  expect(box.poSync('update', '--extract', '--check')).toMatchObject({ status: 0 });
  expect(shell(box, show(texts)).match(/Apple tree|Ripe [a-z ]*pears|Reife Birnen|Ladder|Leiter/g)).toEqual([
    'Apple tree',
    'Ripe red pears',
    'Leiter',
  ]);
  return box;
}

const calls = (texts) => texts.map((text) => `_("${text}")\n`).join('');
const printAll = (texts, call) => texts.map((text) => `print(${call}("${text}"))`).join('; ');

withProgram('django-admin')('Django', () => {
  it('works beside makemessages', () => {
    tryOut({
      dialect: 'django',
      sources: ([first, ...rest]) => ({
        'manage.py': '',
        '.gitignore': '*.mo\n',
        'shop/views.py': calls(rest),
        'shop/page.html': `{% translate "${first}" %}\n`,
      }),
      start: 'mkdir locale; django-admin makemessages -l de',
      catalog: 'locale/de/LC_MESSAGES/django.po',
      update: 'django-admin makemessages -a',
      show: (texts) =>
        `django-admin compilemessages; ${python('django-admin', `import django; from django.conf import settings; settings.configure(LOCALE_PATHS=["locale"], LANGUAGE_CODE="de"); django.setup(); from django.utils.translation import gettext; ${printAll(texts, 'gettext')}`)}`,
    });
  });

  it('init knows every language that it ships', () => {
    const box = new Sandbox({ 'po/app.pot': 'msgid "a"\nmsgstr ""\n' });
    const shipped = readdirSync(
      `${shell(box, python('django-admin', 'import django; print(django.__path__[0])')).trim()}/conf/locale`,
    );
    const locales = new Set([...shipped.filter((name) => !name.startsWith('_')), 'ckb', 'ht', 'ms', 'ug']);
    expect(box.poSync('init', ...locales).stderr).toBe('');
    expect(readdirSync(box.path('po'))).toHaveLength(locales.size + 1);
  });
});

withProgram('pybabel')('Babel', () => {
  it('works beside pybabel update', () => {
    const extract = 'pybabel extract -F babel.cfg -k lazy_gettext -o .own.pot .';
    const box = tryOut({
      dialect: 'babel',
      sources: ([first, ...rest]) => ({
        'babel.cfg': '[python: **.py]\n',
        '.gitignore': '*.mo\n.own.pot\n',
        'app.py': `lazy_gettext("${first}")\n${calls(rest)}`,
      }),
      start: `${extract}; pybabel init -i .own.pot -d translations -l de`,
      catalog: 'translations/de/LC_MESSAGES/messages.po',
      update: `${extract}; pybabel update -i .own.pot -d translations`,
      show: (texts) =>
        `pybabel compile -d translations; ${python('pybabel', `from babel.support import Translations; t = Translations.load("translations", "de"); ${printAll(texts, 't.gettext')}`)}`,
    });
    expect(box.read('translations/de/LC_MESSAGES/messages.po')).not.toContain('| msgid');
  });
});

withProgram('sphinx-intl')('Sphinx', () => {
  it('works beside sphinx-intl, and starts the catalog of a new page', () => {
    const update =
      'cd docs; sphinx-build -q -b gettext . _build/own; sphinx-intl update -p _build/own -l de; rm -r _build/own';
    const box = tryOut({
      dialect: 'sphinx',
      sources: (texts) => ({
        '.gitignore': '*.mo\n.text\n',
        'docs/conf.py': "locale_dirs = ['locales']\n",
        'docs/index.rst': `${texts.join('\n\n')}\n`,
      }),
      start: update,
      catalog: 'docs/locales/de/LC_MESSAGES/index.po',
      update,
      show: () => 'sphinx-build -q -b text -D language=de docs .text; cat .text/index.txt',
    });
    box.write({ 'docs/care.rst': ':orphan:\n\nWater daily\n' }).poSync('update', '--extract');
    expect(gist(box.read('docs/locales/de/LC_MESSAGES/care.po'))).toEqual(['Water daily=']);
  });
});

withTools('Lingui', () => {
  it.each(['generated', 'explicit'])('works beside lingui extract, to the byte, with %s ids', (kind) => {
    const keyed = (text) =>
      kind === 'explicit' ? `t({ id: 'key.${text.replace(' ', '')}', message: '${text}!' });` : '';
    const show = (locale, texts) =>
      `npx --no -- lingui compile >&2; node -e 'const { i18n } = require("@lingui/core"); const { generateMessageId: id } = require("@lingui/message-utils/generateMessageId"); i18n.loadAndActivate({ locale: "${locale}", ...require("./src/locales/${locale}/messages") }); for (const text of ${JSON.stringify(texts)}) console.log(i18n._(id(text)))'`;
    const sources = (texts) => ({
      '.gitignore': 'node_modules\nmessages.js\n',
      'package.json': '{}',
      'lingui.config.js':
        "module.exports = { sourceLocale: 'en', locales: ['en', 'de'], catalogs: [{ path: 'src/locales/{locale}/messages', include: ['src/app.js'] }] };",
      'src/app.js': `import { t } from '@lingui/core/macro';\n${texts.map((text) => `t\`${text}\`; ${keyed(text)}\n`).join('')}`,
    });
    const box = tryOut({
      dialect: 'lingui',
      guesses: false,
      sources,
      prepare: (folder) => symlinkSync(TOOLS, folder.path('node_modules')),
      start: 'npx --no -- lingui extract',
      catalog: 'src/locales/de/messages.po',
      update: 'npx --no -- lingui extract',
      show: (texts) => show('de', texts),
    });
    expect(box.write(sources(['Ripe plums', 'Ladder'])).poSync('update', '--extract').status).toBe(0);
    shell(box.commit(), 'npx --no -- lingui extract');
    expect(box.git('diff', '--no-textconv')).toBe('');
    expect(shell(box, show('en', ['Ripe plums']))).toBe('Ripe plums\n');
  });
});

withGnu('GNU', () => {
  it('works beside xgettext and msgmerge', () => {
    const extract = 'xgettext -k_ -f po/POTFILES.in -o .own.pot';
    tryOut({
      dialect: 'gnu',
      sources: (texts) => ({
        '.gitignore': '.own.pot\nout\n',
        'po/Makevars': 'DOMAIN = orchard\nXGETTEXT_OPTIONS = --keyword=_\n',
        'po/POTFILES.in': 'main.c\n',
        'main.c': calls(texts),
      }),
      start: `${extract}; msginit --no-translator -i .own.pot -l de_DE.UTF-8 -o po/de.po`,
      catalog: 'po/de.po',
      update: `${extract}; msgmerge -q --previous -U --backup=none po/de.po .own.pot`,
      show: (texts) =>
        `node ${ROOT}/bin/po-sync.js compile -o out; python3 -c 'import gettext; t = gettext.translation("orchard", "out", ["de"]); ${printAll(texts, 't.gettext')}'`,
    });
  });
});

/** These tools merge the catalogs themselves, in the same run that writes the template. */
function tryOwnMerger({ sources, start, catalog }) {
  const box = Sandbox.repo(sources(Object.keys(GERMAN)));
  shell(box, start);
  const translated = Catalog.readFile(box.path(catalog));
  for (const [id, translation] of Object.entries(GERMAN)) translated.get(id).change({ translation });
  translated.writeFile(box.path(catalog));
  expect(box.commit().poSync('setup')).toMatchObject({ status: 0 });
  expectManualNamesStep(box);
  box.commit().write(sources(['Apple tree', 'Ripe red pears', 'Ladder']));
  expect(box.poSync('update', '--extract')).toMatchObject({ status: 0 });
  expect(gist(box.bytes(catalog))).toEqual(
    expect.arrayContaining(['Apple tree=', 'Ripe red pears=Reife Birnen?', 'Ladder=Leiter', '~Wooden crate=Holzkiste']),
  );
  expect(box.commit().poSync('update', '--extract', '--check')).toMatchObject({ status: 0 });
  expect(box.git('status', '--porcelain')).toBe('');
}

withProgram('Rscript')('R', () => {
  it('works beside update_pkg_po', () => {
    tryOwnMerger({
      sources: (texts) => ({
        DESCRIPTION: 'Package: orchard\nVersion: 1.0\n',
        'R/main.R': texts.map((text) => `message("${text}")\n`).join(''),
      }),
      start: `Rscript -e 'tools::update_pkg_po(".")'; msginit --no-translator -l de_DE.UTF-8 -i po/R-orchard.pot -o po/R-de.po`,
      catalog: 'po/R-de.po',
    });
  });
});

withProgram('po4a')('po4a', () => {
  it('works beside po4a', () => {
    tryOwnMerger({
      sources: (texts) => ({
        'po4a.cfg':
          '[po4a_langs] de\n[po4a_paths] po/guide.pot $lang:po/$lang.po\n[type: text] guide.txt $lang:guide.$lang.txt\n',
        'guide.txt': `${texts.join('\n\n')}\n`,
      }),
      start: 'mkdir po; po4a --no-translations po4a.cfg',
      catalog: 'po/de.po',
    });
  });
});
