import { join } from 'node:path';
import { isGitCommand } from '../git/patch-request';
import { isViewUpgradeDue } from '../git/view-cache';
import { identityOf, inspectProcess } from '../system/processes';
import { programStamp, whyNotWarm } from './control';
import type { LauncherRequest } from './request';
import { parseExports } from './request';

interface Known {
  readonly name: string;
  readonly isWelcome: boolean;
}

/** Takes on each caller's environment, and tells whether a direct run would be this very program. */
export class Callers {
  private exports: string | undefined;
  private last: Known | undefined;

  constructor(private readonly stamp: string) {}

  admit(request: LauncherRequest): boolean {
    if (!this.takeEnvironment(request)) return false;
    process.env.PO_SYNC_GIT = request.caller;
    return programStamp(join(request.hooksFolder, '..')) === this.stamp && this.isWelcome(request);
  }

  private takeEnvironment({ exports }: LauncherRequest): boolean {
    if (exports === this.exports) return true;
    const variables = parseExports(exports);
    if (!variables) return false;
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, variables);
    this.exports = exports;
    this.last = undefined;
    return true;
  }

  /** Git reads its config once per command, and so do we. */
  private isWelcome({ caller }: LauncherRequest): boolean {
    const name = `${caller} ${identityOf(Number(caller))}`;
    if (this.last?.name === name) return this.last.isWelcome;
    const view = process.env.PO_SYNC_VIEW;
    // An upgrade of the config is for a direct run to write.
    if (view && isViewUpgradeDue(view)) return false;
    const isWelcome = !whyNotWarm();
    const isGit = isGitCommand(inspectProcess(Number(caller))?.words ?? []);
    this.last = isGit ? { name, isWelcome } : undefined;
    return isWelcome;
  }
}
