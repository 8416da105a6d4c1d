import { cpSync, mkdirSync } from 'node:fs';
import { ROOT } from './sandbox';

/** Puts a copy of the built package in a sandbox, where a test may break or remove it. Returns its bin. */
export function copyPackage(box, folder = 'node_modules/po-sync') {
  mkdirSync(box.path(folder), { recursive: true });
  for (const name of ['bin', 'dist', 'hooks', 'package.json'])
    cpSync(`${ROOT}/${name}`, box.path(`${folder}/${name}`), { recursive: true });
  return box.path(`${folder}/bin/po-sync.js`);
}
