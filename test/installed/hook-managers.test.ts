import { describe, expect, it } from 'vitest';
import { partlyStaged, STAGED, UNSTAGED, withHook } from '../support/partly-staged';
import { BIN } from '../support/sandbox';
import { tool, withTools } from '../support/tools';

withTools('beside tools that save unstaged work as a patch', () => {
  const check = `node ${BIN} check --staged`;
  describe.each([
    ['lint-staged', { '.lintstagedrc.json': JSON.stringify({ '*.po': `${check} --` }) }, tool('lint-staged')],
    [
      'lefthook',
      { 'lefthook.yml': `pre-commit:\n  commands:\n    po:\n      run: ${check}\n` },
      `${tool('lefthook')} run pre-commit --no-auto-install`,
    ],
  ])('%s', (_, files, line) => {
    it.each(['\n', '\r\n'])('leaves that work byte for byte, in a hook and by hand, with %j', (eol) => {
      const box = withHook(partlyStaged(files, eol), line);
      expect(box.run('sh', ['-c', line]).status).toBe(0);
      expect(box.read('po/de.po')).toBe(UNSTAGED.replaceAll('\n', eol));
      box.git('commit', '-m', 'x');
      expect(box.git('cat-file', 'blob', 'HEAD:po/de.po')).toBe(STAGED);
      expect(box.read('po/de.po')).toBe(UNSTAGED.replaceAll('\n', eol));
    });
  });
});
