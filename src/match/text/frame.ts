import type { Token } from './tokens';
import { tokenize, UNSPACED_SCRIPTS } from './tokens';

/** A text taken apart into its wording and what stands around it. */
export interface Framed {
  /** White space at the start and the end. */
  readonly lead: string;
  readonly trail: string;
  /** Punctuation at the end, with the blank that some languages put before it. */
  readonly ending: string;
  /** The wording without its accelerator. */
  readonly core: string;
  /** The accelerator as marker and letter, such as `_F`. */
  readonly accelerator: string | undefined;
}

const ENDING = /[ \u00a0\u202f]?(?:\.\.\.|[.:!?;…。：！？；؟।။។።۔։]){1,3}$/;
const MAX_LABEL_LENGTH = 80;
const ACCELERATOR = /[_&](?![a-z]+;)[^\s\d_&;.,:!?()<>%-]/g;

/** An accelerator that stands in brackets after the text, as in `保存(_S)`. */
export const KEY_HINT = / ?[(（][_&]\S[)）]/;

const MARKER_IN_IDENTIFIER = /[A-Z]{2}_|_[A-Z]{2}|_\S*_|%\(\w*_|\{\w*_|[`*<-]\w*_|\w_\w*[(=]/;
/** A code span, a URL or a dotted name such as os.read_text. */
const MARKER_IN_CODE = /`[^`]*[_&][^`]*`|:\/\/\S*[_&]|\w\.\w+_\w|\w_\w+\.\w/;

/** Whether a text's marker is a part of a name, such as the joint of file_name. */
function isMarkerInName(core: string): boolean {
  const isSnakeCase = /[a-z]_[a-z]/.test(core) && !/^[^a-z\s]/.test(core);
  return isSnakeCase || MARKER_IN_IDENTIFIER.test(core) || MARKER_IN_CODE.test(core);
}

/** One marker in a short text, unless it belongs to a name. */
function acceleratorIn(core: string): string | undefined {
  const found = core.length <= MAX_LABEL_LENGTH && /[_&]/.test(core) ? core.match(ACCELERATOR) : null;
  return found?.length === 1 && !isMarkerInName(core) ? found[0] : undefined;
}

/** @param hasAccelerator For a translation, whether its source has one. */
export function unframe(text: string, hasAccelerator = true): Framed {
  const lead = text.slice(0, text.length - text.trimStart().length);
  const body = text.trim();
  const trail = text.slice(lead.length + body.length);
  const ending = ENDING.exec(body.slice(-10))?.[0] ?? '';
  const core = body.slice(0, body.length - ending.length);
  const accelerator = hasAccelerator ? acceleratorIn(core) : undefined;
  return { lead, trail, ending, core: accelerator ? withoutAccelerator(core, accelerator) : core, accelerator };
}

/** Takes the marker out of its word, or takes off the whole hint in brackets that some scripts add for it. */
function withoutAccelerator(core: string, accelerator: string): string {
  return KEY_HINT.test(core) ? core.replace(KEY_HINT, '') : core.replace(accelerator, () => accelerator.slice(1));
}

/** What an ending does, whatever its script and spacing. */
export function kindOfEnding(ending: string): 'none' | 'stop' | 'colon' | 'ellipsis' | 'other' {
  const mark = ending.trim();
  if (mark === '') return 'none';
  if (/^[.。।။។።۔։]$/.test(mark)) return 'stop';
  if (/^[:：]$/.test(mark)) return 'colon';
  return /^(?:\.\.\.|…|……)$/.test(mark) ? 'ellipsis' : 'other';
}

/** Whether a text ends in a word so short that its dot may be that of an abbreviation or an ordinal: "usw.", "am 3." */
export function mayEndInAbbreviation(text: string): boolean {
  return /(?<![\p{L}\d])[\p{Ll}\p{Lu}\d]{1,3}\.\s*$/u.test(text);
}

const UNSPACED = new RegExp(`[${UNSPACED_SCRIPTS}]`);

/** Marks the accelerator's letter, if the text has it outside placeholders, and else its first letter. */
export function withAccelerator(core: string, [marker = '', letter = '']: string): string {
  if (UNSPACED.test(core)) return `${core}(${marker}${letter.toUpperCase()})`;
  const tokens = tokenize(core);
  const words = tokens.filter(({ kind }) => kind === 'word' || kind === 'literal');
  const offsetIn = ({ text }: Token): number => text.toLowerCase().indexOf(letter.toLowerCase());
  const word = words.find((each) => offsetIn(each) === 0) ?? words.find((each) => offsetIn(each) > 0) ?? words[0];
  const at = word ? Math.max(0, offsetIn(word)) : 0;
  return tokens
    .map((token) => (token === word ? token.text.slice(0, at) + marker + token.text.slice(at) : token.text))
    .join('');
}
