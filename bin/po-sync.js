#!/usr/bin/env node
// Git and make start these commands once per file, so they have bundles of their own that load quickly.
const [command, ...args] = process.argv.slice(2);
const quick = ['merge-driver', 'textconv'].includes(command) ? !args.includes('--help') : command === 'msgmerge';

if (quick) require(`../dist/${command}.js`).main(args);
else require('../dist/cli.js').main(process.argv.slice(2));
