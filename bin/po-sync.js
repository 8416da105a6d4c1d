#!/usr/bin/env node
const { load } = require('../dist/load.js');

// Git and make start these commands once per file, so they have small bundles of their own.
const [command, ...args] = process.argv.slice(2);
const wantsHelp = args[0] === '--help' || (args.length === 1 && args[0] === '-h');
const quick = command === 'msgmerge' || (['merge-driver', 'textconv'].includes(command) && !wantsHelp);

if (quick) load(command).main(args);
else load('cli').main(process.argv.slice(2));
