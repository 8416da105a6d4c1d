#!/usr/bin/env node
// Node's own cache, from 22 on. It checks for itself that a cache suits the running release.
require('node:module').enableCompileCache?.();

// Git and make start these commands once per file, so they have small bundles of their own.
const [command, ...args] = process.argv.slice(2);
const wantsHelp = args[0] === '--help' || (args.length === 1 && args[0] === '-h');
const quick = command === 'msgmerge' || (['merge-driver', 'textconv'].includes(command) && !wantsHelp);

if (quick) require(`../dist/${command}.js`).main(args);
else require('../dist/cli.js').main(process.argv.slice(2));
