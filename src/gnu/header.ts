import type { Entry } from '../catalog/entry';
import { type HeaderField, headerField, headerFields, isNamed } from '../catalog/header';
import { localeCalled } from '../catalog/locales';

const KNOWN_FIELDS = [
  'Project-Id-Version',
  'Report-Msgid-Bugs-To',
  'POT-Creation-Date',
  'PO-Revision-Date',
  'Last-Translator',
  'Language-Team',
  'Language',
  'MIME-Version',
  'Content-Type',
  'Content-Transfer-Encoding',
];
const FROM_TEMPLATE = ['Report-Msgid-Bugs-To', 'POT-Creation-Date'];

/** Team names that differ from Unicode's English name of the language. */
const TEAMS = new Map([
  ['Argentinian', 'es_AR'],
  ['Bengali', 'bn'],
  ['Brazilian Portuguese', 'pt_BR'],
  ['Chinese (Hong Kong)', 'zh_HK'],
  ['Chinese (simplified)', 'zh_CN'],
  ['Chinese (traditional)', 'zh_TW'],
  ['English (British)', 'en_GB'],
  ['Norwegian Bokmal', 'nb'],
  ['Kirghiz', 'ky'],
  ['Oriya', 'or'],
  ['Tagalog', 'tl'],
  ['Uighur', 'ug'],
]);

/**
 * The locale that a Language-Team names: `de` for `German <team@example.org>`. As in msgmerge, it needs the address.
 */
function languageOfTeam(team: string): string {
  const blank = Math.max(team.lastIndexOf(' '), team.lastIndexOf('\t'));
  if (blank < 0 || !/^<|[@/]/.test(team.slice(blank + 1))) return '';
  const name = team.slice(0, blank).trim();
  return TEAMS.get(name) ?? localeCalled(name) ?? '';
}

/** The header text that msgmerge writes: its ten known fields first, two of them from the template. */
export function gnuHeaderText(header: Entry, templateHeader: Entry | undefined, language: string | undefined): string {
  const known = new Map<string, HeaderField>();
  const others: HeaderField[] = [];
  for (const field of headerFields(header)) {
    const name = KNOWN_FIELDS.find((each) => isNamed(field, each) && field.line[each.length] === ':');
    if (name) known.set(name, { ...field, line: name + field.line.slice(name.length) });
    else others.push(field);
  }
  for (const name of FROM_TEMPLATE) {
    const field = headerFields(templateHeader).find(({ line }) => line.startsWith(`${name}:`));
    if (field) known.set(name, field);
  }
  const team = known.get('Language-Team');
  if (language !== undefined) known.set('Language', headerField('Language', language));
  else if (team && !known.has('Language')) known.set('Language', headerField('Language', languageOfTeam(team.value)));
  const fields = [...KNOWN_FIELDS.flatMap((name) => known.get(name) ?? []), ...others];
  return fields.map(({ line }) => (line.endsWith('\n') ? line : `${line}\n`)).join('');
}
