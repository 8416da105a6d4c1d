#!/usr/bin/env node
require('node:module').enableCompileCache?.();
require('../dist/msgmerge.js').main(process.argv.slice(2));
