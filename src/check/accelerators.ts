import { describeEntry, type Entry } from '../catalog/entry';
import { isCompiled, type RawFinding, textFinding } from './rules';

const LONGEST_LABEL = 80;
/** Markup, placeholders, and names such as MAX_SIZE or a_b_c, whose signs mark no key. */
const NO_LABEL =
  /&#?\w+;|&&|__|%\([^()]*\)|\{[^{}]*\}|<[^<>]*>|`[^`]*`|\$\w+|\b[A-Z\d]{2,}_[A-Z\d_]{2,}\b|\w*_\w*_\w*|\S*[./=]\w\S*/g;

/**
 * The rule `accelerator`: reports a label that has lost its underlined key, or has two. GTK writes that key as
 * `_File`, and Qt and wxWidgets as `&File`.
 */
export function checkAccelerators(entries: readonly Entry[]): RawFinding[] {
  return entries.flatMap((entry) => {
    const { id, translations } = entry;
    if (
      id.length > LONGEST_LABEL ||
      !/[_&]/.test(id) ||
      /\n|%[a-z]/.test(id) ||
      !isCompiled(entry) ||
      !/^(?:<\w+>)?[\p{Lu}_&]/u.test(id)
    )
      return [];
    const [marked, ...others] = id.replace(NO_LABEL, ' ').match(/[_&][\p{L}\d]/gu) ?? [];
    const marker = marked?.[0];
    if (!marker || others.length > 0 || /\p{Lu}&\p{Lu}/u.test(id)) return [];
    const [text = '', about] = [translations[0], describeEntry(entry)];
    const [, second] = text.replace(NO_LABEL, ' ').match(new RegExp(`${marker}[\\p{L}\\d]`, 'gu')) ?? [];
    if (second)
      return textFinding('accelerator', entry, 0, {
        about,
        at: text.lastIndexOf(second),
        spelling: second,
        problem: 'marks a second key',
        remedy: 'keep one',
      });
    if (text.includes(marker)) return [];
    const remedy = `put ${marker} before a letter that no neighbouring label uses`;
    return textFinding('accelerator', entry, 0, {
      about,
      spelling: marked,
      problem: 'has no counterpart, so the label has no key',
      remedy,
    });
  });
}
