'use strict';
const { readFileSync, realpathSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { addArguments, program, selectFile, stem, takeProcess } = require('../kit/listening.cjs');

/** The first versions fail on a file for each reporter, and their report is not Jest's. Their exit code must do. */
function isTooOld() {
  try {
    const manifest = join(dirname(realpathSync(process.argv[1])), 'package.json');
    return /^0\.(?:\d|1[0-2])\./.test(JSON.parse(readFileSync(manifest, 'utf8')).version);
  } catch {
    return false;
  }
}

if (program === 'vitest' && !isTooOld() && takeProcess()) {
  selectFile(process.argv[2] === 'run' ? 3 : 2);
  addArguments('--reporter=default', '--reporter=json', `--outputFile.json=${stem}.vitest`);
}
