#!/usr/bin/env node
require('../dist/msgmerge.js').main(process.argv.slice(2));
