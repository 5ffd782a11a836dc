'use strict';
const { interceptEvents, openJournal, program, takeProcess, takeSelection } = require('../kit/listening.cjs');

if ((/^_?mocha$/.test(program) || /mocha.lib.cli/.test(process.argv[1])) && takeProcess()) {
  const title = takeSelection();
  const hasFilter = process.argv.some((word) => /^(?:-[gfi]|--|--f?grep.*|--invert)$/.test(word));
  if (title && !hasFilter) process.argv.push(`--fgrep=${title}`);
  const statuses = new Map([
    ['pass', 'passed'],
    ['fail', 'failed'],
    ['pending', 'skipped'],
  ]);
  let runner, report;
  interceptEvents(require('node:events').prototype, (emitter, type, test, error) => {
    if (!runner && type === 'start' && emitter.suite) [runner, report] = [emitter, openJournal('.mocha')];
    if (emitter !== runner || !statuses.has(type)) return;
    report(test.file, test.parent ? test.titlePath() : [test.title], statuses.get(type), error);
  });
}
