import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** The build compiles each bundle with this same function, as V8 accepts a cache only for the very same source. */
export function compile(name: string, cachedData?: Buffer): Script {
  const source = readFileSync(join(__dirname, `${name}.js`), 'utf8');
  // The cache records this name, which so must not be the path of the build.
  const filename = `po-sync/dist/${name}.js`;
  return new Script(`(function (module, require, __dirname, __filename) {${source}\n})`, {
    filename,
    cachedData,
  });
}

/** Loads a bundle with the bytecode that the build saved. Under another Node, V8 ignores that and compiles as usual. */
export function load(name: string): unknown {
  const module = { exports: {} };
  compile(name, readFileSync(join(__dirname, `${name}.cache`))).runInThisContext()(
    module,
    require,
    __dirname,
    __filename,
  );
  return module.exports;
}
