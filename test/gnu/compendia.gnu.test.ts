import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { withGnu021 } from '../support/gnu';
import { entry } from '../support/po';
import { Sandbox } from '../support/sandbox';

const encoded = (charset, ...entries) =>
  iconv.encode(
    [entry('', `Content-Type: text/plain; charset=${charset}\n`, `# In ${charset}`), ...entries].join('\n'),
    charset,
  );

withGnu021('msgmerge', () => {
  const files = {
    'latin1.po': encoded('ISO-8859-1', entry('a', 'ä'), entry('%1 of %2', '%1')),
    'fits.po': encoded('ISO-8859-2', entry('b', 'ö')),
    'polish.po': encoded('ISO-8859-2', entry('b', 'ö'), entry('unused', 'ł')),
    'utf8.po': encoded('UTF-8', entry('b', 'ö')),
    'bare.po': entry('a', 'x'),
    'app.pot': [entry('a'), entry('b'), entry('%1 of %2', '', '#, kde-format')].join('\n'),
  };
  it.each([
    '-C fits.po /dev/null',
    '-C latin1.po -C polish.po /dev/null',
    '-C fits.po bare.po',
    '-C fits.po latin1.po',
    '-C utf8.po latin1.po',
    '-C polish.po latin1.po',
  ])('gives the header, charset and flags that GNU gives for %s', (line) => {
    const box = new Sandbox(files);
    const args = ['-q', ...line.split(' '), 'app.pot'];
    const theirs = box.run('msgmerge', args);
    expect(theirs.status).toBe(0);
    expect(box.poSync('msgmerge', ...args).bytes.toString('latin1')).toBe(theirs.bytes.toString('latin1'));
  });
});
