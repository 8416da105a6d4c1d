import { describe, expect, it } from 'vitest';
import { entry, gist, obsolete, po, poIn, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { startWatcher } from '../support/watching';

const project = (catalog, template, more = {}) => ({ 'po/de.po': catalog, 'po/app.pot': template, ...more });
const REWORDED = project(po(entry('Open the gate', 'Tor auf')), pot('Open the door'));
const MOVED = project(po(entry('Pear', 'Birne', '#: a.c:1')), po(entry('Pear', '', '#: a.c:2'), entry('Fig')));
const LONG = 'one two three four five six seven eight nine ten '.repeat(2);
const GROWN = project(po(entry('Pear', 'Birne')), pot('Pear', LONG));

const text = (box) => box.read('po/de.po');
const first = (box) => gist(text(box))[0];
const references = (box) => /^#: (.*)/m.exec(text(box))?.[1];
const linesOfLong = (box) => text(box).match(/^(?:msgid )?".*\b(?:one|five|ten)\b.*"$/gm).length;

/** Each row has the flags, the files, what to look at afterwards, and what that is without and with the flags. */
const CASES = [
  [
    '--template other.txt',
    { ...REWORDED, 'other.txt': pot('Open the gate') },
    first,
    'Open the door=Tor auf?',
    'Open the gate=Tor auf',
  ],
  ['--locale fr', { ...REWORDED, 'po/fr.po': poIn('fr') }, first, 'Open the door=Tor auf?', 'Open the gate=Tor auf'],
  ['--no-fuzzy-matching', REWORDED, first, 'Open the door=Tor auf?', 'Open the door='],
  ['--threshold 0.9', REWORDED, first, 'Open the door=Tor auf?', 'Open the door='],
  [
    '--guesses msgmerge',
    project(po(entry('Keep the last 5 files', 'Die letzten 5 behalten')), pot('Keep the last 10 files')),
    first,
    'Keep the last 10 files=Die letzten 10 behalten?',
    'Keep the last 10 files=Die letzten 5 behalten?',
  ],
  ['--no-previous', REWORDED, (box) => /^#\| (.*)/m.exec(text(box))?.[1], 'msgid "Open the gate"', undefined],
  [
    '--match-placeholders',
    project(po(entry('Open the garden gate', 'Tor auf')), po(entry('Open the garden gate %s', '', '#, c-format'))),
    (box) => first(box).includes('Tor auf'),
    true,
    false,
  ],
  [
    '--compendium memory.txt',
    { ...REWORDED, 'memory.txt': po(entry('Open the door', 'Tür auf')) },
    first,
    'Open the door=Tor auf?',
    'Open the door=Tür auf',
  ],
  ['--references file', MOVED, references, 'a.c:2', 'a.c'],
  ['--ignore-references', MOVED, references, 'a.c:2', 'a.c:1'],
  ['--width 30', GROWN, linesOfLong, 2, 4],
  ['--no-wrap', GROWN, linesOfLong, 2, 1],
  ['--sort message', MOVED, first, 'Pear=Birne', 'Fig='],
  [
    '--obsolete drop',
    project(po(entry('Pear', 'Birne'), obsolete(entry('Quince', 'Quitte'))), pot('Pear', 'Fig')),
    (box) => gist(text(box)),
    ['Pear=Birne', 'Fig=', '~Quince=Quitte'],
    ['Pear=Birne', 'Fig='],
  ],
  ['--force', project(po(entry('Pear', 'Birne')), pot()), first, 'Pear=Birne', '~Pear=Birne'],
];

describe.each([
  ['update', (box, flags) => box.poSync('update', ...flags)],
  ['watch', async (box, flags) => (await startWatcher(box, ...flags)).stop()],
])('%s', (_, run) => {
  it.each(CASES)('heeds %s', async (flags, files, look, usual, changed) => {
    const [plain, flagged] = [new Sandbox(files), new Sandbox(files)];
    await run(plain, []);
    await run(flagged, flags.split(' '));
    expect({ usual: look(plain), changed: look(flagged) }).toEqual({ usual, changed });
  });
});
