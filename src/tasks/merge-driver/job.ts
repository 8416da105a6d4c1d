import type { MarkerOptions } from '../../merge/markers';
import type { Versions } from '../../merge/three-way';

/** One file that git, or another tool, asks to have merged. */
export interface DriverJob {
  readonly paths: Versions<string>;
  /** The file's path in the repository. */
  readonly name: string;
  readonly markerSize: number;
  /** Gives the style of conflict markers. Call it only for a conflict, as it reads git's config. */
  readonly markers: () => MarkerOptions;
}

/** Saves the merged file and shows messages to the user. */
export interface DriverListener {
  save(bytes: Uint8Array): void;
  tell(message: string): void;
  onFailure(error: unknown): void;
}
