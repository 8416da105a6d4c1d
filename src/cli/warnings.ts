import { groupBy } from '../common/collections';
import { describeStaleness, type Staleness } from '../tasks/template-trust';
import { warn } from './output';
import { counted } from './render/terminal';

/** Warns once for each cause, with the first file that it touches and the number of others. */
export function warnOnce(warnings: readonly { cause: string; text: string }[], noun = 'catalog'): void {
  for (const [first, ...others] of groupBy(warnings, ({ cause }) => cause).values())
    warn(`${first?.text}${others.length > 0 ? ` (and ${counted(others.length, `more ${noun}`)})` : ''}`);
}

/** Warns of stale templates, once for each remedy, as one edit can make those of hundreds of pages stale. */
export function warnOfStale(templates: readonly Staleness[]): void {
  warnOnce(
    templates.map((each) => ({ cause: each.remedy, text: describeStaleness(each) })),
    'template',
  );
}
