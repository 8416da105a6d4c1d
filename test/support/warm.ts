import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { folderFor, serverIn } from '../../src/serve/folder';
import { entry, po } from './po';
import { Sandbox } from './sandbox';

export const NAMES = ['de.po', 'fr.po', "it's $(a) *\n.po", '-dash.po'];
export const version = (a, b, ...notes) => po(entry('a', a, ...notes), entry('b', b));
const everywhere = (text) => Object.fromEntries(NAMES.map((name) => [name, text]));

export async function until(test) {
  while (!test()) await setTimeout(10);
}

export const serverOf = (box) =>
  existsSync(join(folderFor(box.dir), 'ready')) && readFileSync(join(folderFor(box.dir), 'ready')).length > 0
    ? serverIn(folderFor(box.dir))?.pid
    : undefined;

/** Several catalogs, which the branches main and side changed so that only po-sync merges them. */
export function manyCatalogs() {
  const box = Sandbox.repo(everywhere(version('', '')));
  box.env.PO_SYNC_WARM = '1';
  box.poSync('install', '--info-attributes');
  return box.diverge(everywhere(version('', 'B', '#: a.c:1')), everywhere(version('A', '')));
}

export async function warmUp(box) {
  let pid = serverOf(box);
  while (!pid) {
    box.git('diff', 'main', 'side');
    await setTimeout(10);
    pid = serverOf(box);
  }
  return pid;
}
