#!/usr/bin/env node
const { dispatch } = require('./dispatch.js');

// Node's own cache, from 22 on. It checks for itself that a cache suits the running release.
require('node:module').enableCompileCache?.();
dispatch(process.argv.slice(2), (name) => require(`../dist/${name}.js`));
