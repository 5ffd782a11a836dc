'use strict';
const { addArguments, program, selectFile, stem, takeProcess } = require('../kit/listening.cjs');

if (program === 'jest' && takeProcess()) {
  selectFile(2);
  addArguments('--json', `--outputFile=${stem}.jest`);
}
