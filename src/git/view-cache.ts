import { viewStamp } from '../project/package';
import { configValue } from './plumbing';

export const TEXTCONV_KEY = 'diff.po.textconv';

export function stampAssignment(stamp: string): string {
  return `PO_SYNC_VIEW=${stamp}`;
}

/** Git drops its cached views only when the command changes, so after an upgrade the command gets a new stamp. */
export function renewViewStamp(installed: string): void {
  const current = viewStamp();
  if (installed === current) return;
  const command = configValue(['--local', TEXTCONV_KEY]);
  if (command?.includes(stampAssignment(installed))) {
    configValue(['--local', TEXTCONV_KEY, command.replace(stampAssignment(installed), stampAssignment(current))]);
  }
}
