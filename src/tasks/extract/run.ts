import { PoSyncError } from '../../common/errors';
import { missingPackageIn } from '../../extract/packages';
import { runExtraction } from '../../extract/steps/run';
import type { Project } from '../../project/project';
import { onEarlyEnd } from '../../system/cleanup';
import { Backups } from './backups';
import { whyExtractionLoses } from './guard';
import { ExtractionRecord } from './record';
import { type ExtractorChange, type Reach, Snapshot } from './snapshot';

/** Matches output that shows a failure. A script may go on after one of its commands failed, and still exit with 0. */
const SIGN_OF_FAILURE = /\berror(?::| while)|cannot (?:read|open)|: (?:command )?not found|No such file|^Traceback/i;
const SHOWN_FAILURES = 3;

/** A failed run of the project's extractor, with the end of what it printed. */
export class ExtractorError extends PoSyncError {
  constructor(
    reason: string,
    readonly output: string,
    outcome: string,
  ) {
    const missing = missingPackageIn(output);
    super('io', `the extractor ${reason}; ${outcome}${missing ? `; install ${missing}` : ''}`);
  }
}

export interface ExtractOptions {
  /** Accept templates that retire most translations. */
  readonly force?: boolean;
  readonly reach: Reach;
  readonly signal?: AbortSignal;
  /** Hears what was undone, if a signal ends the command during the run. */
  onInterrupted?(outcome: string): void;
}

/** A run of the extractor that went well. */
export interface ExtractorRun {
  readonly warnings: readonly string[];
  changedTemplates(): ExtractorChange[];
  /** Undoes the run, and says what that did to catalogs. */
  undo(): string;
}

/** Runs the `extract` command, the one setting that is ever run. If it fails, is interrupted or loses most messages, it is undone. */
export async function runExtractor(project: Project, options: ExtractOptions): Promise<ExtractorRun> {
  const { force, reach, signal, onInterrupted } = options;
  const command = project.settings.extract;
  if (!command)
    throw new PoSyncError(
      'settings',
      'no extractor is set; add the command that writes your templates to the settings as "extract"',
    );
  const snapshot = new Snapshot(project, reach);
  const record = new ExtractionRecord(project);
  const backups = reach === 'catalogs too' ? new Backups(project) : undefined;
  backups?.make();
  const undo = (): string => {
    let isWhole = true;
    const outcome = snapshot.restore((path) => {
      isWhole = false;
      return backups?.whereIs(path) ?? 'it may be half-written';
    });
    // Forget the run only if every file was put back. Otherwise it stays on record as cut off, and the next run looks
    // for the damage.
    if (isWhole) {
      record.cancel();
      backups?.remove();
    }
    return outcome.join('; ') || 'no catalog was changed';
  };
  record.begin();
  const dismiss = onEarlyEnd(() => {
    const outcome = undo();
    onInterrupted?.(outcome);
  });
  try {
    const printed: string[] = [];
    const onSuccess = (output: string): unknown => printed.push(...output.split('\n'));
    const failure = await runExtraction(command, { cwd: project.scope.root, signal, onSuccess });
    if (failure) throw new ExtractorError(failure.reason, failure.output, undo());
    const loss = force ? undefined : whyExtractionLoses(project.reopened(), snapshot);
    if (loss) {
      const remedy =
        'the "extract" command likely misses those files or a keyword; if the messages are really gone, add --force';
      throw new PoSyncError('usage', `${loss}, so ${undo()}; ${remedy}`);
    }
    const written = snapshot.writtenFiles();
    const complaints = printed.filter((each) => SIGN_OF_FAILURE.test(each));
    // A script whose last command succeeds hides the failure of those before it.
    if (complaints.length > 0 && !record.hasSeenTemplates && written.length === 0)
      throw new ExtractorError('printed an error and wrote no template', complaints.join('\n'), undo());
    const warnings = snapshot.restoreCatalogs();
    snapshot.restoreHeaders();
    snapshot.restoreDates();
    record.finish(written);
    for (const line of complaints.slice(0, SHOWN_FAILURES))
      warnings.push(`warning: the extractor may have missed sources, as it said: ${line.trim().slice(0, 200)}`);
    // Warn only if no run ever wrote a template. Some extractors leave a current one alone, so a single run proves
    // nothing.
    if (!record.hasSeenTemplates)
      warnings.push('warning: the extractor wrote no template; unless all are current, check the setting "extract"');
    backups?.remove();
    return { warnings, changedTemplates: () => snapshot.changedTemplates(), undo };
  } finally {
    dismiss();
  }
}
