import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { callsOf, isReadFully } from '../../src/extract/commands/calls';
import { readShell } from '../../src/extract/commands/shell';

const spelt = ({ folder, words }) => `${folder}: ${words.map(({ text, isKnown }) => (isKnown ? text : '?')).join('|')}`;
const treeOf = (files) => ({
  files: Object.keys(files),
  read: (path) => files[path],
  has: (path) => path in files,
  ignoredFolders: () => [],
});

describe('the reader of shell text', () => {
  it.each([
    [`a 'b c' "d \\" e" f\\ g # h`, ['.: a|b c|d " e|f g']],
    ['a \\\n  b && c || d | e; f &', ['.: a|b', '.: c', '.: d', '.: e', '.: f']],
    ['cd x; a; (cd y && b); c; cd ..; d', ['x: a', 'x/y: b', 'x: c', '.: d']],
    ['pushd x >/dev/null 2>&1; a; popd; b', ['x: a', '.: b']],
    ['cd "$WHERE"; a; cd "$(git rev-parse --show-toplevel)/x"; b', ['undefined: a', 'x: b']],
    ['K="-k_ -kN_"; D=po; a $K "$K" $D/x.pot $OTHER `b` $(c d)', ['.: a|-k_|-kN_|-k_ -kN_|po/x.pot|?|?|?']],
    ['TOP=$(cd "$(dirname "$0")/.." && pwd); cd "$TOP/po"; a "$TOP/src"', ['po: a|../src']],
    ['f=x; for f in *.po; do if test 1; then a $f; fi; done', ['.: test|1', '.: a|?']],
    ['G="*.c"; F="a b"; x src/$G src/$F.c', ['.: x|src/*.c|src/a|b.c']],
    ['cat <<END >x\ncd y\nEND\na', ['.: cat', '.: a']],
  ])('reads %j', (text, commands) => {
    expect(readShell(text, '.', 'tools/x.sh').map(spelt)).toEqual(commands);
  });

  it('comes to an end on any text', () => {
    const parts = fc.constantFrom(...' \n\r\t\\\'"`$(){}<>&|;#=*a1'.split(''), 'cd ', '$(', '${', '<<');
    const reads = (text) => Array.isArray(readShell(text.join(''), '.'));
    fc.assert(fc.property(fc.array(parts, { maxLength: 30 }), reads), { seed: 32, numRuns: 2000 });
  });
});

describe("the project's call of an extractor", () => {
  const CALL = 'pybabel extract -k say -o app.pot .';

  it.each([
    ['Makefile', `KEY ?= say\npot: ## Extract\n\t@cd web && \\\n\t  uv run pybabel extract -k $(KEY) -o app.pot .\n`],
    ['web/Makefile', 'app.pot:\n\t-pybabel extract -k say -o $@ .\n'],
    ['justfile', `key := "say"\n\npot:\n    cd web; pybabel extract -k {{ key }} -o app.pot .\n`],
    ['tox.ini', `[testenv:pot]\nchangedir = {toxinidir}/web\ncommands =\n    ${CALL} {posargs}\n`],
    ['web/pyproject.toml', `[tool.hatch.envs.default.scripts]\npot = ["${CALL}"]\n`],
    ['web/pyproject.toml', `[tool.tox.env.pot]\ncommands = [${JSON.stringify(CALL.split(' '))}]\n`],
    ['web/package.json', JSON.stringify({ scripts: { pot: CALL } })],
    ['tools/pot', `#!/bin/sh\nset -e\ncd "$(dirname "$0")/../web"\n${CALL}\n`],
    [
      '.github/workflows/a.yml',
      `jobs:\n  a:\n    steps:\n      - run: pip install babel\n      - run: >\n          ${CALL}\n        working-directory: web\n`,
    ],
    ['.gitlab-ci.yml', `pot:\n  script:\n    - cd web\n    - ${CALL}\n`],
    ['web/tasks.py', 'def pot(c):\n    c.run("pybabel extract -k say "\n          "-o app.pot .", echo=True)\n'],
    ['web/noxfile.py', `def pot(s):\n    s.run(${JSON.stringify(CALL.split(' ')).slice(1, -1)})\n`],
  ])('is read in full from %s', (path, text) => {
    const [call] = callsOf(treeOf({ [path]: text }), 'pybabel extract');
    expect(call.command.folder).toBe('web');
    expect(call.options.map(({ name, value }) => `${name}=${value.text}`)).toEqual([
      'keywords=say',
      'output-file=app.pot',
      '=.',
    ]);
    expect(isReadFully(call)).toBe(true);
  });

  it.each([
    'xgettext -o app.pot $(find . -name "*.c")',
    'find . -name "*.c" | xargs xgettext -o app.pot',
    'make-sources; xgettext -o app.pot a.c',
    'xgettext -o app.pot a.c; sed -i s/a/b/ app.pot',
    'xgettext -o app.pot a.c; xgettext -j -o app.pot b.ui',
  ])('is not read in full in %s', (line) => {
    expect(isReadFully(callsOf(treeOf({ 'pot.sh': line }), 'xgettext')[0])).toBe(false);
  });

  it.each(['echo xgettext -o a.pot', 'xgettext --version', 'uv pip install xgettext', '# xgettext a.c'])(
    'is not found in %s',
    (line) => {
      expect(callsOf(treeOf({ 'pot.sh': line }), 'xgettext')).toEqual([]);
    },
  );

  it('is found although targets and scripts call each other in a circle', () => {
    const files = { Makefile: 'A = $(A)$(A)\na: a b\n\tmake a b $(A)\nb: a\n\tmake a\n\txgettext a.c\n' };
    expect(callsOf(treeOf(files), 'xgettext').length).toBeGreaterThan(0);
  });
});
