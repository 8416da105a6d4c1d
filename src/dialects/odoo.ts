import { GNU_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const ODOO: Ecosystem = {
  name: 'odoo',
  marks: { header: /^Project-Id-Version: (?:Odoo|OpenERP) Server/m, notes: /^#\. modules?: \w+$/m },
  markers: /^__(?:manifest|openerp)__\.py$/,
  layouts: ['flat'],
  wrapping: GNU_WRAPPING,
  // Its reader needs the ":0" after a code reference.
  leaves: ['line-numbers', 'empty-plural-rule'],
  requiredComment: { pattern: /^modules?: \w/, example: 'module: NAME' },
  domainIn: ({ folderName }) => folderName,
};
