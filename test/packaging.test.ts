import { describe, expect, it } from 'vitest';
import { platformTag } from '../packaging/platform-tag.mjs';
import { Sandbox } from './support/sandbox';

describe("a wheel's platform tag", () => {
  it.each([
    [['GLIBC_2.2.5', 'GLIBC_2.28', 'GLIBCXX_3.4.21'], 'manylinux_2_28_x86_64'],
    [['GLIBC_2.28', 'GLIBCXX_3.4.29'], 'manylinux_2_34_x86_64'],
    [['GLIBC_2.99'], 'linux_x86_64'],
    [['libc.musl'], 'linux_x86_64'],
  ])('for a binary that needs %j is %s', (symbols, tag) => {
    expect(platformTag({ platform: 'linux', arch: 'x64' }, Buffer.from(`\0${symbols.join('\0')}\0`))).toBe(tag);
  });

  it('rounds macOS up to a major release', () => {
    const words = [...Array(8).fill(0), 0x19, 8, 0x32, 24, 1, 0x0d0500];
    expect(platformTag({ platform: 'darwin', arch: 'arm64' }, Buffer.from(Uint32Array.from(words).buffer))).toBe(
      'macosx_14_0_arm64',
    );
  });
});

it('prints its schema and its licences', () => {
  const box = new Sandbox();
  expect(JSON.parse(box.poSync('schema').stdout).properties).toHaveProperty('catalogs');
  expect(box.poSync('licenses').stdout).toMatch(/MIT.*== yargs ==/s);
});
