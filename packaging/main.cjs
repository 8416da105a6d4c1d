// What the single executable starts with: bin/po-sync.js, but with the bundles and their code caches as assets.
const { getRawAsset } = require('node:sea');
const { Script } = require('node:vm');
const { dispatch } = require('../bin/dispatch.js');

/** Some packages ask for optional others, about which Node's own `require` would print a warning. */
function builtIn(id) {
  const found = process.getBuiltinModule(id);
  if (found) return found;
  throw new Error(`${id} is not part of this executable`);
}

function load(name) {
  // V8 passes over a cache that does not suit it, as under NODE_OPTIONS with flags of its own.
  const cachedData = new Uint8Array(getRawAsset(`${name}.cache`));
  const source = Buffer.from(getRawAsset(`${name}.js`)).toString();
  const module = { exports: {} };
  new Script(source, { filename: `${name}.js`, cachedData }).runInThisContext()(module, builtIn, __filename, __dirname);
  return module.exports;
}

const words = process.argv.slice(2);
if (/(?:^|[\\/])po-msgmerge(?:\.exe)?$/.test(process.argv0)) dispatch(['msgmerge', ...words], load);
else if (words[0] === '--warm') load('warm');
else dispatch(words, load);
