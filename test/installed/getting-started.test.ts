import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withGnu, withPython } from '../support/gnu';
import { onPath, ROOT, Sandbox } from '../support/sandbox';

const PAGE = readFileSync(join(ROOT, 'docs/getting-started.md'), 'utf8');
const ANSWER = /(?<=\?) (\w)$/m;

/** Runs each command of a `console` block, with the answer that its prompt shows, and compares what it prints. */
function runSession(box, block) {
  for (const step of block.split(/^\$ /m).slice(1)) {
    const [command, ...lines] = step.split('\n');
    const shown = lines.join('\n');
    const { stdout, status } = box.run('sh', ['-c', `exec 2>&1; ${command}`], {
      input: `${ANSWER.exec(shown)?.[1]}\n`,
    });
    expect(stdout.replace(/ +$/gm, ''), command).toBe(shown.replace(ANSWER, ''));
    expect(status, command).toBe(shown.includes('CONFLICT') ? 1 : 0);
  }
}

function applyEdit(box, path, block) {
  const [before, after] = [/^\+.*\n|^[- ]/gm, /^-.*\n|^[+ ]/gm].map((other) => block.replace(other, ''));
  expect(box.read(path)).toContain(before);
  box.write({ [path]: box.read(path).replace(before, after) });
}

withGnu('Getting started', () =>
  withPython('with its example', () => {
    it('prints what its page shows', () => {
      const box = new Sandbox();
      box.env = { PATH: onPath() };
      cpSync(join(ROOT, 'examples/orchard'), box.dir, { recursive: true });
      for (const [, language, path, block] of PAGE.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)) {
        if (language === 'console') runSession(box, block);
        if (language === 'diff') applyEdit(box, path, block);
      }
      expect(box.git('status', '--short')).toBe('');

      box.poSync('compile', '-o', 'build');
      const { stdout } = box.run('python3', ['orchard.py'], { env: { LANGUAGE: 'de' } });
      expect(stdout).toContain('Dein Korb ist leer\nTor schließen\n');
    });
  }),
);
