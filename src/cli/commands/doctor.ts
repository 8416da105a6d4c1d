import { examine } from '../../tasks/doctor';
import { defineCommand } from '../command';
import { format } from '../options';
import { EXIT, printJson, printLines } from '../output';
import { colors, styled } from '../render/styled';

const COLORS = { ok: colors.green, off: colors.yellow, fault: colors.red };

export const doctor = defineCommand({
  name: 'doctor',
  summary: 'Tell whether git will use po-sync here, and which catalogs it finds',
  example: '--format json',
  options: { format: format('json') },
  run(flags) {
    const findings = examine(process.cwd());
    if (flags.format === 'json') printJson({ findings });
    else {
      printLines(
        findings.flatMap(({ status, check, detail, fix }) => [
          styled`${COLORS[status](status.padEnd(5))} ${check}: ${detail}`,
          ...(fix ? [`      run: ${fix}`] : []),
        ]),
      );
    }
    return findings.some(({ status }) => status === 'fault') ? EXIT.findings : EXIT.fine;
  },
});
