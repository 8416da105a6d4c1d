import { formatsOf } from '../catalog/flags';
import { tokenFormat } from '../catalog/formats/named';
import { NO_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';
import { looksLikeKey } from './keys';

export const ELIXIR: Ecosystem = {
  name: 'elixir',
  // It flags the messages that it extracts, and starts its own comments with two hashes.
  marks: { notes: /elixir-|^## /m },
  wrapping: NO_WRAPPING,
  pluralRuleFromLocale: true,
  markers: /^mix\.exs$/,
  layouts: ['tree'],
  leaves: ['empty-fuzzy', 'bug-address'],
  privateComment: /^#/,
  settings: { previous: false, obsolete: 'drop' },
  isKey: ({ id }) => looksLikeKey(id),
  variantOf: ({ plural }) => (plural === undefined ? undefined : 'plural'),
  syntax: {
    name: 'elixir-format',
    format: tokenFormat(/%\{([^{}]{0,1000})\}/g),
    appliesTo: ({ flags }) => formatsOf(flags).includes('elixir'),
    // A plural message always has count bound.
    sourceOf: ({ id, plural }) => (plural === undefined ? id : `${id} ${plural} %{count}`),
    hidesBindings: true,
  },
};
