import { GNU_WRAPPING } from '../catalog/layout/wrap';
import { commandLine } from '../common/shell';
import type { Ecosystem } from './ecosystem';
import { templatePathOf } from './ecosystem';

export const ODOO: Ecosystem = {
  name: 'odoo',
  marks: { header: /^Project-Id-Version: (?:Odoo|OpenERP) Server/m, notes: /^#\. modules?: \w+$/m },
  markers: /^__(?:manifest|openerp)__\.py$/,
  layouts: ['flat'],
  wrapping: GNU_WRAPPING,
  // Its reader needs the ":0" after a code reference.
  leaves: ['line-numbers', 'empty-plural-rule'],
  domainIn: ({ folderName }) => folderName,
  recipe: (_, sets) => ({
    commands: [],
    advice: `export one from a database with \`${sets.map((set) => commandLine('odoo-bin', '-d', 'DATABASE', `--modules=${set.domain}`, `--i18n-export=${templatePathOf(set)}`)).join('; ')}\``,
  }),
};
