import { resolve } from 'node:path';
import type { Finding } from '../../check/check';
import { PoSyncError } from '../../common/errors';
import { commitOf } from '../../git/objects';
import { isBare, requireWorkTree } from '../../git/repository';
import { Project, type ProjectOptions } from '../../project/project';
import { RevisionProject } from '../../project/revision';
import { portablePath } from '../../system/paths';
import type { Batch } from '../batch';
import type { Staleness } from '../template-trust';
import { checksBetween, checksSince, stagedChecks, storedReader } from './changes';
import { type Check, workTreeChecks } from './checker';
import { listChecks } from './lists';
import { fixProject, type MadeFix } from './repair';

export interface CheckJobOptions extends ProjectOptions {
  /** Report only what the next commit brings in. */
  readonly staged?: boolean;
  /** Report only what came since this revision, under its settings. */
  readonly since?: string;
  /** With `since`, check this revision in place of the work tree. */
  readonly head?: string;
  readonly fix?: boolean;
  /** With `fix`, report the repairs and write nothing. */
  readonly dryRun?: boolean;
}

export interface CheckReport {
  readonly project: Project;
  readonly checked: number;
  readonly fixed: readonly MadeFix[];
  readonly findings: readonly Finding[];
  readonly staleTemplates: readonly Staleness[];
}

interface CheckScope {
  readonly project: Project;
  readonly checks: readonly Check[];
}

/**
 * Builds the checks for what a branch brings in. They use the settings of `since`, so that a branch cannot switch its
 * own checks off.
 */
async function branchSubject(since: string, options: CheckJobOptions): Promise<CheckScope> {
  const { cwd, head, files = [], templates, overrides } = options;
  const base = commitOf(cwd, since);
  if (head === undefined && !isBare(cwd)) {
    const top = requireWorkTree(cwd);
    const project = new Project({ cwd, templates, overrides, readSettings: storedReader(top, top, base) });
    return { project, checks: await checksSince(project, base, files) };
  }
  if (templates)
    throw new PoSyncError('usage', '--template names a file of the work tree, which this check does not read');
  const only = isBare(cwd) ? files : files.map((word) => portablePath(requireWorkTree(cwd), resolve(cwd, word)));
  const tip = commitOf(cwd, head ?? 'HEAD');
  // The project is not closed here, as the checks run later. Its temporary folder is removed when the process ends.
  const { project } = new RevisionProject(cwd, { catalogs: tip, settings: base, overrides });
  return { project, checks: await checksBetween(project, cwd, base, tip, only) };
}

async function subjectOf(options: CheckJobOptions): Promise<CheckScope> {
  const { since, staged, files = [] } = options;
  if (since !== undefined) return branchSubject(since, options);
  const project = new Project({ ...options, files: staged ? [] : files });
  return { project, checks: staged ? await stagedChecks(project, files) : workTreeChecks(project) };
}

/** Checks the work tree, the next commit or a branch. */
export async function checkProject(options: CheckJobOptions, batch: Batch): Promise<CheckReport> {
  const { project, checks } = await subjectOf(options);
  const fixed = options.fix ? await fixProject(project, !options.dryRun, batch) : [];
  const isWhole = project.isWhole && !options.staged && options.since === undefined && !options.overrides?.locales;
  const findings = batch.eachFile([...checks, ...(isWhole ? listChecks(project) : [])], ({ run }) => run()).flat();
  const stale = new Map(checks.flatMap(({ staleness }) => staleness?.() ?? []).map((each) => [each.template, each]));
  return { project, checked: checks.length, fixed, findings, staleTemplates: [...stale.values()] };
}
