// code-cache.cjs BUNDLE ARGUMENT...: writes a bundle's code cache after a run, so that it holds what a run compiles.
const { readFileSync, writeFileSync } = require('node:fs');
const { Script } = require('node:vm');

const [bundle, ...args] = process.argv.slice(2);
const script = new Script(readFileSync(bundle, 'utf8'));
process.on('exit', () => writeFileSync(bundle.replace(/\.js$/, '.cache'), script.createCachedData()));
const loaded = { exports: {} };
script.runInThisContext()(loaded, require, __filename, __dirname);
loaded.exports.main(args);
