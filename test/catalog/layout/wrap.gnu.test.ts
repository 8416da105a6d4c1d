import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { withGnu021 } from '../../support/gnu';
import { entry, header, obsolete } from '../../support/po';
import { Sandbox } from '../../support/sandbox';
import { samples, textOf } from '../../support/seeded';

const WORDS = [' ', ' ', ' ', ' ', 'word', 'a', 'Lorem', '12', ...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\n\t'];
const JAPANESE = [...'漢字かなカナー、。「」（）！？・ゃ§°αя'];
const WORLD = [...'é\u0301\u00a0\u00ad\u200b\u200d\u2060\u2028—…«»“”’€한글ไทยאב😀👍🏽🇩🇪', ...JAPANESE];
const DIRECTIVES = {
  c: ['%s', '%%', '% d', '%-10.3f', '%1$s', '%*d', '%<PRIu64>', '%.*s', '%ld'],
  python: ['%s', '%%', '% d', '%(a b)s', '%(n)d', '%-5r'],
  'python-brace': ['{a}', '{0}', '{a.b}', '{a: >10}', '{{', '}}', '{long_name_of_it}'],
  javascript: ['%s', '%%', '% d', '%1$s', '%-5j'],
  php: ['%s', '%%', '% d', "%'.5d", '%1$s'],
  java: ['{0}', '{1,number,#.## x}', '{0,choice,0#no files|1#one file}', "''"],
  'java-printf': ['%s', '%%', '% d', '%,d', '%1$tY', '%n'],
  csharp: ['{0}', '{1,-5}', '{0:a b}', '{{', '}}'],
  ruby: ['%s', '%%', '% d', '%{a b}', '%<a>d'],
  sh: ['$a', '$' + '{b}'],
  qt: ['%1', '%L2'],
  kde: ['%1', '%23'],
  perl: ['%s', '%%', '% d'],
  'perl-brace': ['{a}', '{bc}'],
  lua: ['%s', '%%', '%5.2f'],
};

function catalog(texts, flag, charset = 'UTF-8') {
  const entries = texts.map((text, index) => {
    const notes = [...(flag ? [flag] : []), ...(index % 3 === 0 ? [`#| msgid ${JSON.stringify(text)}`] : [])];
    const lines =
      index % 4 === 0
        ? entry([`${index}${text}`, text], [`x${text}`, text], ...notes)
        : entry(`${index}${text}`, `x${text}`, ...notes);
    return index % 5 === 0 ? obsolete(lines) : lines;
  });
  return iconv.encode([header({ 'Content-Type': `text/plain; charset=${charset}` }), ...entries].join('\n'), charset);
}

function expectAsMsgcat(bytes, width) {
  const box = new Sandbox({ 'a.po': bytes });
  const wanted = box.run('msgcat', ['-w', width, 'a.po']);
  expect(wanted.status).toBe(0);
  expect(box.poSync('fmt', '--width', width, 'a.po').status).toBe(0);
  const [ours, theirs] = [box.bytes('a.po'), wanted.bytes].map((output) =>
    output.toString(bytes.includes('UTF-8') ? 'utf8' : 'latin1').split('\n\n'),
  );
  const index = theirs.findIndex((block, at) => block !== ours[at]);
  expect(ours[index]).toBe(theirs[index]);
  expect(ours.length).toBe(theirs.length);
}

withGnu021('wrapping agrees with msgcat', () => {
  it.each(['79', '30'])('for ASCII at width %s', (width) => {
    expectAsMsgcat(catalog(samples(textOf(WORDS, 90), 400)), width);
  });

  it('for the scripts of the world', () => {
    expectAsMsgcat(catalog(samples(textOf([...WORDS, ...WORLD], 60), 800)), '30');
  });

  it.each(['EUC-JP', 'Shift_JIS', 'GBK'])('in %s', (charset) => {
    const pieces = [' ', 'word', '.', '(', '表', ...JAPANESE.filter((piece) => piece !== '・')];
    expectAsMsgcat(catalog(samples(textOf(pieces, 60), 100), undefined, charset), '40');
  });

  it.each(Object.entries(DIRECTIVES))('around %s directives', (name, directives) => {
    const text = fc.oneof(
      textOf([' ', ' ', 'word', '-', '.', '\n', ...directives], 30),
      textOf([' ', 'word', '/', directives[0], directives[1]], 30),
    );
    expectAsMsgcat(catalog(samples(text, 150), `#, ${name}-format`), '24');
  });
});
