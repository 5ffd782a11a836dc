'use strict';
const { addArguments, program, stem, takeProcess } = require('../kit/listening.cjs');

if (program === 'jest' && takeProcess()) addArguments('--json', `--outputFile=${stem}.jest`);
