// Merges compiled files: MO files and Lingui's modules. Each is a table of keys and texts. Where the sides have the
// same text for a key, it stays, even if it is fuzzy or out of date. Where they differ, the merged catalog decides,
// because a side's file may be older than its catalog.

import { PoSyncError } from '../../common/errors';
import { MAX_COMPILED_BYTES } from '../../common/limits';
import type { Versions } from '../three-way';
import { LinguiMerge } from './lingui';
import { MoMerge } from './mo';
import type { CompiledMerge } from './table';

export type CompiledKind = 'mo' | 'lingui';

const NAMED_CONFLICTS = 3;

/**
 * Merges three versions of a compiled file by key alone. Wherever there is a catalog, `settleFrom` must follow. An
 * empty base stands for a file that both sides added.
 */
export function mergeCompiled(kind: CompiledKind, inputs: Versions<Buffer>, name: string): CompiledMerge {
  if (Object.values(inputs).some(({ length }) => length > MAX_COMPILED_BYTES))
    throw new PoSyncError('limit', 'larger than 32 MiB, the limit for merging a compiled file', { file: name });
  return kind === 'mo' ? new MoMerge(inputs, name) : new LinguiMerge(inputs, name);
}

/** The first few conflicts of a compiled file, for one line. */
export function listConflicts(merge: CompiledMerge): string {
  const conflicts = merge.conflicts();
  const more = conflicts.length > NAMED_CONFLICTS ? ` and ${conflicts.length - NAMED_CONFLICTS} more` : '';
  return conflicts.slice(0, NAMED_CONFLICTS).join(', ') + more;
}
