import { basename, join } from 'node:path';
import type { Project } from '../../project/project';
import { SETTINGS_FILE, type Settings, settingsPathOf } from '../../project/settings';
import { readIfExists } from '../../system/files';
import { appendLines, writeAtomically } from '../../system/writing';
import type { Plan } from './plan';

/** Puts the keys first in the settings' object, so that every line that is there stays as it is. */
function withSettings(text: string, settings: Settings, isManifest: boolean): string {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const margin = eol + (isManifest ? indent : '');
  const lines = Object.entries(settings).map(([key, value]) => `${margin}${indent}"${key}": ${JSON.stringify(value)}`);
  return text.replace(
    isManifest ? /("po-sync"\s*:\s*\{)(\s*\})?/ : /(\{)(\s*\})?/,
    (_, opening: string, closing?: string) => `${opening}${lines.join(',')}${closing ? `${margin}}` : ','}`,
  );
}

export function applyPlan(project: Project, { settings, ignored, files }: Plan): void {
  const path = settingsPathOf(project.scope);
  if (Object.keys(settings).length > 0) {
    const old = readIfExists(path) ?? Buffer.from('{}\n');
    const charset = old[0] === 0xff ? 'utf16le' : 'utf8';
    const text = withSettings(old.toString(charset), settings, basename(path) !== SETTINGS_FILE);
    writeAtomically(path, Buffer.from(text, charset), { name: project.nameOf(path) });
  }
  for (const [name, text] of Object.entries(files)) writeAtomically(join(project.scope.root, name), text, { name });
  const ignoreFile = join(project.scope.root, '.gitignore');
  if (ignored.length > 0) appendLines(ignoreFile, ignored, project.nameOf(ignoreFile));
}
