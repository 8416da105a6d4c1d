import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import type { ReferenceDetail } from '../catalog/references';
import type { SortOrder } from '../catalog/sort';
import type { LocaleFacts } from '../dialects/source-locale';
import type { Compendia } from '../elsewhere/compendia';
import type { GateSettings } from '../elsewhere/gate';
import type { Budget } from '../match/budget';
import type { TranslationMemory } from '../match/find/memory';
import type { SourcePool } from '../match/find/source-pool';
import type { Pairer, Pairing, PairingOptions } from '../match/pairing';

export interface UpdateSettings extends Omit<PairingOptions, 'compendium'>, LocaleFacts, GateSettings {
  readonly compendia?: Compendia;
  /** The catalog's recent committed versions, asked for only when a compendium would fill an empty message. */
  readonly earlier?: () => readonly PoFile[];
  readonly obsolete?: 'keep' | 'drop';
  /** By default, as much as the catalog has now. */
  readonly references?: ReferenceDetail;
  /** For new text; 0 means no wrapping. By default the catalog's own. */
  readonly width?: number;
  readonly sort?: SortOrder;
  /** The locale's other catalogs, asked for only when there is something to guess. */
  readonly elsewhere?: (pool: SourcePool) => readonly TranslationMemory[];
  /** False leaves out the `#|` lines. */
  readonly previous?: boolean;
  /** Leave existing entries' references alone, so that moved code is no change. */
  readonly ignoreReferences?: boolean;
  /** Keys whose translation has already moved on to another message, and that leave no obsolete entry. */
  readonly spent?: ReadonlySet<string>;
  /** Filled by one update and used by the next of the same catalog with the same options. */
  readonly memo?: Memo;
  /** What the guesses may cost. By default, the limit for one catalog. */
  readonly budget?: Budget;
}

/** The result of an update for one template message. */
export interface Step {
  /** The lines of the template message that it was made for. */
  readonly raw: string | undefined;
  readonly pairing: Pairing | undefined;
  readonly entry: Entry;
  /** Why a finished text from a compendium came only as a guess. */
  readonly doubt?: string | undefined;
}

/** Caches an update's results by message, so that the watcher's next update redoes only what the template changed. */
export class Memo {
  readonly steps = new Map<string, Step>();
  /** A signature of the messages that had left the template. Guesses depend on those, and are redone if it changes. */
  departed = '';
  /** The pairer for each domain. */
  readonly pairers = new Map<string, Pairer>();

  clear(): void {
    this.steps.clear();
    this.pairers.clear();
  }
}
