// Any program may use node:test, so this listens in every process that no other listener takes.
'use strict';
const { resolve } = require('node:path');
const { interceptEvents, openJournal, takeProcess } = require('../kit/listening.cjs');

const WHOLE_FILE = '(the file as a whole)';

if (takeProcess()) {
  let report = process.execArgv.includes('--test') && openJournal('.node-test');
  const open = [];
  interceptEvents(require('node:stream').Readable.prototype, (stream, type, test) => {
    if (typeof type !== 'string' || !type.startsWith('test:') || stream.constructor.name !== 'TestsStream') return;
    report ||= openJournal('.node-test');
    if (type === 'test:start') open[test.nesting] = test.name;
    if (type !== 'test:pass' && type !== 'test:fail') return;
    const status = test.skip || test.todo ? 'skipped' : type === 'test:pass' ? 'passed' : 'failed';
    const ownFailure = status === 'failed' && test.details.error?.failureType !== 'subtestsFailed';
    if (test.details.type === 'suite' && !ownFailure) return;
    const isFile = test.nesting === 0 && resolve(test.name) === (test.file ?? test.name);
    const error = test.details.error?.cause ?? test.details.error;
    if (isFile) report(resolve(test.name), [WHOLE_FILE], status);
    else report(test.file, [...open.slice(0, test.nesting), test.name], status, error);
  });
}
