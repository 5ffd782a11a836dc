import type { Preload } from '../proof/preload';
import { WHOLE_FILE } from './types';

/**
 * Jest and Vitest are asked for their JSON report. node:test and Mocha are overheard instead, since a reporter of ours
 * would clash with the one that the project names. Results are written one by one, so a crash loses none.
 */
const node = String.raw`'use strict';
const { appendFileSync, mkdirSync } = require('node:fs');
const { basename, resolve } = require('node:path');
const { inspect } = require('node:util');
const { stringify } = JSON;

const folder = process.env.INQUEST_RESULTS;
const stem = folder + '/' + Date.now() + '-' + process.pid;

// A runner that a test starts is that test's business, so the first runner keeps the folder from its children.
function claim() {
  delete process.env.INQUEST_RESULTS;
  mkdirSync(folder, { recursive: true });
}

function journal(runner) {
  claim();
  const write = (entry) => appendFileSync(stem + '.jsonl', stringify(entry) + '\n');
  write({ runner });
  const describe = (error) => (error?.message ? error.name + ': ' + error.message : error ? inspect(error) : undefined);
  return (file, names, status, error) => write({ file: file || null, names, status, failure: describe(error) });
}

function addArguments(...flags) {
  claim();
  const end = process.argv.indexOf('--');
  process.argv.splice(end < 0 ? process.argv.length : end, 0, ...flags);
}

function overhear(prototype, listener) {
  const own = Object.hasOwn(prototype, 'emit') && prototype.emit;
  Object.defineProperty(prototype, 'emit', {
    configurable: true,
    writable: true,
    value: function emit(type, data, error) {
      listener(this, type, data, error);
      return (own || Object.getPrototypeOf(prototype).emit).apply(this, arguments);
    },
  });
}

function overhearMocha() {
  const statuses = new Map([['pass', 'passed'], ['fail', 'failed'], ['pending', 'skipped']]);
  let runner, report;
  overhear(require('node:events').prototype, (emitter, type, test, error) => {
    if (!runner && type === 'start' && emitter.suite) [runner, report] = [emitter, journal('Mocha')];
    if (emitter !== runner || !statuses.has(type)) return;
    report(test.file, test.parent ? test.titlePath() : [test.title], statuses.get(type), error);
  });
}

function overhearNodeTest() {
  let report = process.execArgv.includes('--test') && journal('node:test');
  const open = [];
  overhear(require('node:stream').Readable.prototype, (stream, type, test) => {
    if (typeof type !== 'string' || !type.startsWith('test:') || stream.constructor.name !== 'TestsStream') return;
    report ||= journal('node:test');
    if (type === 'test:start') open[test.nesting] = test.name;
    if (type !== 'test:pass' && type !== 'test:fail') return;
    const status = test.skip || test.todo ? 'skipped' : type === 'test:pass' ? 'passed' : 'failed';
    const ownFailure = status === 'failed' && test.details.error?.failureType !== 'subtestsFailed';
    if (test.details.type === 'suite' && !ownFailure) return;
    const isFile = test.nesting === 0 && resolve(test.name) === (test.file ?? test.name);
    const error = test.details.error?.cause ?? test.details.error;
    if (isFile) report(resolve(test.name), [${JSON.stringify(WHOLE_FILE)}], status);
    else report(test.file, [...open.slice(0, test.nesting), test.name], status, error);
  });
}

if (folder && !process.env.NODE_TEST_CONTEXT && require('node:worker_threads').isMainThread) {
  const program = basename(process.argv[1] ?? '').replace(/\.[cm]?js$/, '');
  if (program === 'jest') addArguments('--json', '--outputFile=' + stem + '.jest');
  else if (program === 'vitest') addArguments('--reporter=default', '--reporter=json', '--outputFile.json=' + stem + '.vitest');
  else if (/^_?mocha$/.test(program) || /mocha.lib.cli/.test(process.argv[1])) overhearMocha();
  else overhearNodeTest();
}
`;

/** pytest writes JUnit XML to a path that names `$INQUEST_PROCESS`, so that chained runs keep a file each. */
const python = String.raw`
import json, os, sys, time


def overhear_unittest(path):
    import unittest.result

    os.makedirs(os.path.dirname(path), exist_ok=True)
    output = os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o644)

    def write(entry, write=os.write, dumps=json.dumps):
        write(output, (dumps(entry) + "\n").encode())

    def report(test, status, error):
        kind = type(test)
        failure = {"failure": "%s: %s" % (error[0].__name__, error[1])} if isinstance(error, tuple) else {}
        if kind.__name__ == "_FailedTest":
            return write({"file": test._testMethodName.replace(".", "/") + ".py", "names": [${JSON.stringify(WHOLE_FILE)}], "status": status})
        file = getattr(sys.modules.get(kind.__module__), "__file__", None)
        name = test.id()
        if kind.__module__.startswith(("unittest.", "doctest")):
            file = None
        elif name.startswith(kind.__module__ + "."):
            name = name[len(kind.__module__) + 1:]
        write({"file": file and os.path.abspath(file), "names": [name], "status": status, **failure})

    def wrap(method, status):
        original = getattr(unittest.TextTestResult, method)

        def heard(self, test, *details):
            if method != "addSubTest" or details[1] is not None:
                report(test, status, details[-1] if details else None)
            return original(self, test, *details)

        setattr(unittest.TextTestResult, method, heard)

    write({"runner": "unittest"})
    wrap("addSuccess", "passed")
    for method in ("addSkip", "addExpectedFailure"):
        wrap(method, "skipped")
    for method in ("addFailure", "addError", "addSubTest", "addUnexpectedSuccess"):
        wrap(method, "failed")


name = "%d-%d" % (time.time() * 1000, os.getpid())
os.environ["INQUEST_PROCESS"] = "nested/" + name if "PYTEST_CURRENT_TEST" in os.environ else name
if "INQUEST_RESULTS" in os.environ and "unittest" in getattr(sys, "orig_argv", [])[:5]:
    overhear_unittest("%s/%s.jsonl" % (os.environ.pop("INQUEST_RESULTS"), name))
`;

export const LISTENERS: Preload = { node, python };

/** Only the older JUnit dialect names each test's file. One broken file must not keep the others from running. */
export const pytestOptions = (folder: string) =>
  `${JSON.stringify(`--junitxml=${folder}/$INQUEST_PROCESS.pytest`)} -o junit_family=xunit1 --continue-on-collection-errors`;
