'use strict';
const { dirname } = require('node:path');
const { fileURLToPath } = require('node:url');
const { openJournal, program, takeProcess } = require('../kit/listening.cjs');

const STATUSES = { passed: 'passed', failed: 'failed' };

/** The file that Jasmine is loading: the outermost frame that is neither Node's nor a dependency's. */
function loadingFile() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, frames) => frames, stackTraceLimit: 100 });
  const files = new Error().stack.map((frame) => frame.getFileName() ?? '');
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const paths = files.map((file) => (file.startsWith('file:') ? fileURLToPath(file) : file));
  return paths.findLast(
    (path) => /^\//.test(path) && !path.includes('/node_modules/') && !path.startsWith(dirname(__dirname)),
  );
}

function listen(env) {
  const report = openJournal('.jasmine');
  // Only late versions tell a spec's file, and then that of the helper which declared it.
  const files = new Map();
  for (const name of ['it', 'xit', 'fit']) {
    const declare = env[name];
    env[name] = function (...args) {
      const spec = declare.apply(this, args);
      files.set(spec?.id, loadingFile());
      return spec;
    };
  }
  const groups = [];
  const errorOf = ({ failedExpectations: [first] = [] }) => first && { name: 'Failure', message: first.message };
  env.addReporter({
    suiteStarted: ({ description }) => void groups.push(description),
    specDone(spec) {
      report(files.get(spec.id), [...groups, spec.description], STATUSES[spec.status] ?? 'skipped', errorOf(spec));
    },
    suiteDone(suite) {
      if (errorOf(suite)) report(null, groups, 'failed', errorOf(suite));
      groups.pop();
    },
  });
}

// With --parallel the specs run in other processes, and the exit code must do.
if (program === 'jasmine' && !process.argv.some((word) => word.startsWith('--parallel')) && takeProcess()) {
  // Its command clears the reporters until it starts, so ours joins when the first spec file asks for `describe` or `it`.
  let isListening = false;
  for (const name of ['describe', 'it']) {
    let value;
    Object.defineProperty(globalThis, name, {
      configurable: true,
      enumerable: true,
      set(given) {
        value = given;
      },
      get() {
        if (value && !isListening && globalThis.jasmine) {
          isListening = true;
          listen(globalThis.jasmine.getEnv());
        }
        return value;
      },
    });
  }
}
