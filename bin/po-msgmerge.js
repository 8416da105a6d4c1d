#!/usr/bin/env node
require('../dist/load.js').load('msgmerge').main(process.argv.slice(2));
