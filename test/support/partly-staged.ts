import { chmodSync } from 'node:fs';
import { entry, po } from './po';
import { Sandbox } from './sandbox';

const version = (texts) =>
  po(...['Save', 'Open', 'Delete', 'Cancel'].map((id) => entry(id, texts[id] ?? '', '#: ui.c:1')));
export const STAGED = version({ Open: 'Offen' });
export const UNSTAGED = version({ Open: 'Offen', Save: 'Speichern' });

export function partlyStaged(files = {}, eol = '\n') {
  const box = Sandbox.repo({ 'po/de.po': version({}), ...files });
  box.git('config', 'core.autocrlf', String(eol !== '\n'));
  box.poSync('install', '--no-hook');
  box
    .commit()
    .write({ 'po/de.po': STAGED.replaceAll('\n', eol) })
    .git('add', '.');
  return box.write({ 'po/de.po': UNSTAGED.replaceAll('\n', eol) });
}

export function withHook(box, line) {
  chmodSync(box.write({ '.git/hooks/pre-commit': `#!/bin/sh\n${line}\n` }).path('.git/hooks/pre-commit'), 0o755);
  return box;
}
