import { PLAIN_GETTEXT } from '../catalog/dialect';
import { referenceFile } from '../catalog/references';
import { unique } from '../common/collections';
import { commandLine } from '../common/shell';
import type { Ecosystem, Home, SetFacts } from './ecosystem';
import { templatePathOf } from './ecosystem';

const DEFAULT_OPTIONS = ['--add-comments', '-k_', '-kN_', '-kC_:1c,2', '-kNC_:1c,2'];
const XGETTEXT_READS = /\.(c|h|cc|cpp|cxx|hpp|m|py|sh|pl|pm|php|js|java|cs|lua|vala|tcl|awk|rb|ui|glade)$/;
const PO4A_FILES = ['po4a.cfg', 'po4a.conf'];

const variable = (makefile: string | undefined, name: string): string | undefined =>
  new RegExp(`^${name}[ \\t]*=[ \\t]*(.*\\S)`, 'm').exec(makefile?.replaceAll('\\\n', ' ') ?? '')?.[1];

function domainIn({ read }: Home, root: string, named: string | undefined): string | undefined {
  const rPackage = /^Package:\s*([\w.]+)/m.exec(read('DESCRIPTION') ?? '')?.[1];
  // An R package has one domain for its R code and one for its C code.
  if (named !== undefined) return named === 'R' && rPackage ? `R-${rPackage}` : named;
  return [
    variable(read(`${root}/Makevars`), 'DOMAIN'),
    /gettext\(\s*'([^']+)'/.exec(read(`${root}/meson.build`) ?? '')?.[1],
    /^project\(\s*'([^']+)'/m.exec(read('meson.build') ?? '')?.[1],
    /AC_INIT\(\s*\[?([^\],]+)/
      .exec(read('configure.ac') ?? '')?.[1]
      ?.replace(/^GNU /, '')
      .toLowerCase(),
    rPackage,
  ].find((name) => name && /^[\w.+-]+$/.test(name));
}

/** Undefined where nothing tells what to extract from, or a template is there that was made in an unknown way. */
function xgettextFor({ read }: Home, set: SetFacts): { command: string; files: readonly string[] } | undefined {
  const given = variable(read(`${set.root}/Makevars`), 'XGETTEXT_OPTIONS');
  const options =
    given && !/[$`'"\\]/.test(given) ? ['--add-comments=TRANSLATORS:', ...given.split(/\s+/)] : DEFAULT_OPTIONS;
  const xgettext = (list: string): string =>
    commandLine('xgettext', '--from-code=UTF-8', ...options, '--force-po', '-f', list, '-o', templatePathOf(set));
  const list = [`${set.root}/POTFILES.in`, `${set.root}/POTFILES`].find(read);
  const listed = list && read(list);
  // intltool's lists name file types that xgettext cannot read.
  if (list && listed)
    return /^\[/m.test(listed) ? undefined : { command: xgettext(list), files: listed.match(/^[^#\s].*/gm) ?? [] };
  const files = set.template ? [] : set.entries().flatMap(({ references }) => references.map(referenceFile));
  const endings = unique(files.map((file) => XGETTEXT_READS.exec(file)?.[1]));
  if (endings.length === 0 || endings.includes(undefined)) return undefined;
  const lister = commandLine(
    'git',
    '-c',
    'core.quotePath=false',
    'ls-files',
    '-co',
    '--exclude-standard',
    ...endings.map((ending) => `*.${ending}`),
  );
  return { command: `${lister} | ${xgettext('-')}`, files };
}

/** Autotools, Meson, R packages, po4a, and whatever else runs xgettext and msgmerge. */
export const GNU: Ecosystem = {
  ...PLAIN_GETTEXT,
  name: 'gnu',
  marks: { notes: /^#\. type: /m },
  markers: /^(?:configure\.ac|meson\.build|DESCRIPTION|po4a\.(?:cfg|conf))$/,
  layouts: ['flat', 'suffix', 'tree', 'folder'],
  domainIn,
  recipe(home, sets) {
    // These two tools write the template and merge the catalogs in one go.
    const po4a = PO4A_FILES.find(home.has);
    if (po4a)
      return {
        commands: [commandLine('po4a', '--no-translations', po4a)],
        sources: home.read(po4a)?.match(/(?<=^\[type:[^\]]*\]\s+)\S+/gm) ?? [],
      };
    if (home.marker === 'DESCRIPTION')
      return { commands: [`Rscript -e 'tools::update_pkg_po(".")'`], sources: ['R/*.R', 'src/*.{c,cpp}'] };
    const calls = sets.flatMap((set) => xgettextFor(home, set) ?? []);
    if (calls.length < sets.length)
      return { commands: [], advice: "write one with xgettext or the project's build, often `make -C po update-po`" };
    const endings = unique(calls.flatMap(({ files }) => files.flatMap((file) => /\.\w+$/.exec(file) ?? [])));
    return {
      commands: calls.map(({ command }) => command),
      sources: endings.map((ending) => `**/*${ending}`),
      generated: sets.map(templatePathOf),
    };
  },
};
