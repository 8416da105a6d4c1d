import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { needing } from './gnu';
import { ROOT } from './sandbox';

export const TOOLS = join(ROOT, 'test/tools/node_modules');
export const tool = (name) => join(TOOLS, '.bin', name);
/** Needs `npm ci --prefix test/tools`. */
export const withTools = needing(existsSync(TOOLS));
