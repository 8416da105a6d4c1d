// A wheel with no Python in it: pip copies what lies in its scripts folder onto the PATH.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { platformTag } from './platform-tag.mjs';

/** PyPI has an unrelated po-sync. */
const DISTRIBUTION = 'po_sync_git';
const UNIX = 3;
const REGULAR_FILE = 0o100000;

const fields = (pairs) => Buffer.from(pairs.map(([name, value]) => `${name}: ${value}\n`).join(''));

export function buildWheel({ version, description, license }, node, executable, notices) {
  const binary = readFileSync(executable);
  const [stem, tag] = [`${DISTRIBUTION}-${version}`, `py3-none-${platformTag(node, binary)}`];
  const [script, info] = [
    `${stem}.data/scripts/po-sync${node.platform === 'win32' ? '.exe' : ''}`,
    `${stem}.dist-info`,
  ];
  const files = {
    [script]: binary,
    [`${info}/licenses/LICENSE`]: readFileSync('LICENSE'),
    [`${info}/licenses/THIRD-PARTY.txt`]: readFileSync(notices),
    [`${info}/METADATA`]: fields([
      ['Metadata-Version', '2.1'],
      ['Name', DISTRIBUTION.replaceAll('_', '-')],
      ['Version', version],
      ['Summary', description],
      ['License', license],
    ]),
    [`${info}/WHEEL`]: fields([
      ['Wheel-Version', '1.0'],
      ['Generator', 'po-sync'],
      ['Root-Is-Purelib', 'false'],
      ['Tag', tag],
    ]),
  };
  const record = Object.entries(files).map(
    ([path, bytes]) => `${path},sha256=${createHash('sha256').update(bytes).digest('base64url')},${bytes.length}\n`,
  );
  files[`${info}/RECORD`] = Buffer.from(`${record.join('')}${info}/RECORD,,\n`);
  const members = Object.entries(files).map(([path, bytes]) => {
    const mode = REGULAR_FILE | (path === script ? 0o755 : 0o644);
    return [path, [bytes, { os: UNIX, attrs: mode * 0x10000 }]];
  });
  return { name: `${stem}-${tag}.whl`, bytes: zipSync(Object.fromEntries(members)) };
}
