'use strict';
const { addArguments, program, stem, takeProcess } = require('../kit/listening.cjs');

if (program === 'vitest' && takeProcess()) {
  addArguments('--reporter=default', '--reporter=json', `--outputFile.json=${stem}.vitest`);
}
