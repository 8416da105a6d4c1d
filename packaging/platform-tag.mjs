// The oldest systems that a binary runs on, as a wheel's file name states them.

const MACHINES = {
  linux: { x64: 'x86_64', arm64: 'aarch64' },
  darwin: { x64: 'x86_64', arm64: 'arm64' },
  win32: { x64: 'amd64', arm64: 'arm64' },
};

/** For each manylinux policy, its glibc 2.x and the newest GLIBCXX 3.4.x that it promises. */
const MANYLINUX = [
  [28, 24],
  [31, 28],
  [34, 29],
  [35, 30],
  [39, 33],
];

function newest(binary, prefix) {
  const numbers = [];
  for (let at = binary.indexOf(prefix); at >= 0; at = binary.indexOf(prefix, at + 1))
    numbers.push(Number.parseInt(binary.toString('latin1', at + prefix.length, at + prefix.length + 3), 10) || 0);
  return Math.max(0, ...numbers);
}

/** A build for musl, or for a newer system than any policy, gets the tag that promises nothing. */
function linuxTag(binary) {
  const [libc, libstdcxx] = [newest(binary, '\0GLIBC_2.'), newest(binary, '\0GLIBCXX_3.4.')];
  const policy = libc > 0 && MANYLINUX.find((promised) => promised[0] >= libc && promised[1] >= libstdcxx);
  return policy ? `manylinux_2_${policy[0]}` : 'linux';
}

/** pip knows only major releases of macOS, so a binary for 13.5 must ask for 14. */
function macTag(binary) {
  const LC_BUILD_VERSION = 0x32;
  let at = 32;
  while (binary.readUInt32LE(at) !== LC_BUILD_VERSION) at += binary.readUInt32LE(at + 4);
  return `macosx_${Math.ceil(binary.readUInt32LE(at + 12) / 0x10000)}_0`;
}

export function platformTag({ platform, arch }, binary) {
  const machine = MACHINES[platform]?.[arch];
  if (!machine) throw new Error(`no wheel tag is known for ${platform} on ${arch}`);
  return `${{ linux: linuxTag, darwin: macTag, win32: () => 'win' }[platform](binary)}_${machine}`;
}
