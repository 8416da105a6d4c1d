// The library: all that a program gets from `import … from 'po-sync'`. Each export is kept in later releases.
export type { WriteOptions } from './catalog/layout/restyle';
export type { MessageChanges, MessageData } from './catalog/message-data';
export type { MoOptions } from './catalog/mo/write';
export type { Reference } from './catalog/references';
export type { MessageState, Statistics } from './catalog/statistics';
export { escapeText as escapeString, unescapeStrictly as unescapeString } from './catalog/syntax/escapes';
export type { Diagnostic } from './check/check';
export type { RuleName } from './check/rule-names';
export { type ErrorCode, PoSyncError } from './common/errors';
export type { CatalogDiff, Change } from './diff/changes';
export { Catalog, type CatalogData, type NewMessage, type ParseOptions } from './library/catalog';
export { detectEncoding } from './library/detect-encoding';
export type { Header } from './library/header';
export type { Message } from './library/message';
export {
  type CarryOptions,
  type CarryResult,
  type CatalogInput,
  type CheckOptions,
  carry,
  check,
  diff,
  type MergeOptions,
  type MergeResult,
  merge,
  type UpdateOptions,
  type UpdateResult,
  update,
  type WatchOptions,
  watch,
} from './library/operations';
export type { Translator } from './library/translator';
export type { Settings } from './project/settings';
export type { WatchEvent } from './watch/events';
