import { basename, join } from 'node:path';
import type { Project } from '../../project/project';
import { SETTINGS_FILE, settingsPathOf } from '../../project/settings';
import { readIfExists } from '../../system/files';
import { appendLines, writeAtomically } from '../../system/writing';
import type { Plan } from './plan';
import { withSettings } from './settings-text';

/** Writes what `setup` has planned: the settings, the files that the extractor needs, and lines for .gitignore. */
export function applyPlan(project: Project, { settings, ignored, files }: Plan): void {
  const path = settingsPathOf(project.scope);
  if (Object.keys(settings).length > 0) {
    const old = readIfExists(path) ?? Buffer.from('{}\n');
    const charset = old[0] === 0xff ? 'utf16le' : 'utf8';
    const text = withSettings(old.toString(charset), settings, basename(path) === SETTINGS_FILE ? [] : ['po-sync']);
    writeAtomically(path, Buffer.from(text, charset), { name: project.nameOf(path) });
  }
  for (const [name, text] of Object.entries(files)) writeAtomically(join(project.scope.root, name), text, { name });
  const ignoreFile = join(project.scope.root, '.gitignore');
  if (ignored.length > 0) appendLines(ignoreFile, ignored, project.nameOf(ignoreFile));
}
