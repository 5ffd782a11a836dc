// AVA takes no reporter from outside, so this hears what its workers tell it.
'use strict';
const { openJournal, program, takeProcess } = require('../kit/listening.cjs');

const WHOLE_FILE = '(the file as a whole)';
const ENDS_FILE =
  /^(?:uncaught-exception|internal-error|unhandled-rejection|hook-failed|missing-ava-import|process-exit)$/;

function errorOf({ name = 'Error', message, values, formattedDetails = values ?? [] } = {}) {
  const details = formattedDetails.flatMap(({ label, formatted }) => [label, formatted]);
  return {
    name,
    message: require('node:util').stripVTControlCharacters([message, ...details].join('\n').trim()) || name,
  };
}

function listen(report, worker, fileOf) {
  let hasDied = false;
  worker.on('message', (message) => {
    const { type, title, err, skip, todo } = message?.ava ?? {};
    if (type === 'test-passed') report(fileOf(), [title], 'passed');
    if (type === 'test-failed') report(fileOf(), [title], 'failed', errorOf(err));
    if (type === 'selected-test' && (skip || todo)) report(fileOf(), [title], 'skipped');
    if (!ENDS_FILE.test(type) || hasDied) return;
    hasDied = true;
    report(fileOf(), [WHOLE_FILE], 'failed', errorOf(err));
  });
}

const isAva = program === 'ava' || /[\\/]ava[\\/](?:entrypoints[\\/])?cli\.m?js$/.test(process.argv[1]);
// Its TAP is read as any other.
if (isAva && !process.argv.some((word) => word === '--tap' || word === '-t') && takeProcess()) {
  const report = openJournal('.ava');
  const [threads, processes] = [require('node:worker_threads'), require('node:child_process')];
  threads.Worker = class extends threads.Worker {
    constructor(path, settings) {
      super(path, settings);
      const file = settings?.workerData?.options?.file;
      if (file) listen(report, this, () => file);
    }
  };
  const { fork } = processes;
  processes.fork = (...args) => {
    const child = fork(...args);
    const { send } = child;
    let file;
    child.send = (message, ...rest) => {
      file ??= message?.ava?.options?.file;
      return send.call(child, message, ...rest);
    };
    listen(report, child, () => file);
    return child;
  };
  require('node:module').syncBuiltinESMExports();
}
