/**
 * Preloaded into every Node process and worker thread of a traced command. It takes V8's block coverage from the
 * inspector, because NODE_V8_COVERAGE cannot tell one test from the next, loses the text that Jest and Vitest really
 * run, and writes nothing when a worker or a server is killed.
 *
 * Each record is one stretch of the process's life: a test, a few neighbouring tests, or (test: null) what ran outside tests.
 */
'use strict';
const { createHook } = require('node:async_hooks');
const EventEmitter = require('node:events');
const fs = require('node:fs');
const { Session } = require('node:inspector');
const Module = require('node:module');
const path = require('node:path');
const { fileURLToPath } = require('node:url');
const { threadId } = require('node:worker_threads');

const { INQUEST_TRACE_ROOT, INQUEST_TRACE_FOLDER: folder, INQUEST_TRACE_FOCUS: isSuite } = process.env;
const PACKAGE_MANAGER = /\/(?:npm|npx|pnpm|yarn|corepack)(?:-cli)?(?:\.c?js)?$/;
/** Test scripts often begin or end with these. */
const LINTER =
  /\/node_modules\/(?:\.bin\/)?(?:eslint|xo|standard|prettier|tsd|tslint|oxlint|(?:@biomejs\/)?biome)(?:\/|$)/;
/** Their main threads only compile, and V8 optimises nothing while it counts. */
const COMPILER = /\/node_modules\/(?:.+\/)?(?:tsc|babel|rollup|webpack|vitest)(?:\.[cm]?js)?$/;
/** Taking the coverage costs more than most tests do. So only the first of a file are alone, and later groups grow by this share. */
const GROWTH = 1 / 10;
/** Of what a process spends before its first test, no more counts as work, so that a slow start still leaves room for tests. */
const START_MS = 1000;

const session = new Session();
const scripts = new Map();
const described = new Set();
let root, output;
/** The tests of the current stretch, and how many of their file came before them. */
let group = [];
let earlier = { file: undefined, tests: 0 };
let uncountedMs;

// A session in the same thread answers before post() returns.
function ask(method, parameters) {
  let answer;
  session.post(method, parameters, (error, result) => (answer = result));
  return answer;
}

function fromRoot(url) {
  const file = url.startsWith('file:///') ? fileURLToPath(url) : url.replace(/\?.*/, '');
  return file.startsWith(root + '/') && !file.includes('/node_modules/', root.length)
    ? file.slice(root.length + 1)
    : null;
}

function describe(scriptId) {
  const { file, hash } = scripts.get(scriptId);
  if (!described.has(hash)) {
    described.add(hash);
    const draft = output + '.draft';
    fs.writeFileSync(draft, ask('Debugger.getScriptSource', { scriptId }).scriptSource);
    fs.renameSync(draft, path.join(folder, hash + '.source'));
  }
  return { file, hash };
}

function spentMs() {
  const { user, system } = process.cpuUsage();
  return Math.round((user + system) / 1000);
}

function flush() {
  const tests = group;
  group = [];
  earlier.tests += tests.length;
  try {
    const executed = ask('Profiler.takePreciseCoverage')
      .result.filter(({ scriptId }) => scripts.has(scriptId))
      .map(({ scriptId, functions }) => ({
        ...describe(scriptId),
        blocks: functions.flatMap(({ ranges }) =>
          ranges.map((range) => [range.startOffset, range.endOffset, range.count]),
        ),
      }));
    const test = tests[0]
      ? {
          file: fromRoot(tests[0].file ?? ''),
          passed: tests.every(({ passed }) => passed()),
          several: tests.length > 1,
        }
      : null;
    if (executed.length > 0) fs.appendFileSync(output, JSON.stringify({ test, executed }) + '\n');
    if (test && isSuite) fs.appendFileSync(path.join(folder, 'work'), `${process.pid} ${spentMs() - uncountedMs}\n`);
  } catch {
    // Tracing must never change what the command does.
  }
}

/** A test that fails spoils its group, so no further one joins it. */
function endTest() {
  if (group.length > 0 && (group.length + 1 > earlier.tests * GROWTH || !group.at(-1).passed())) flush();
}

/** What runs between two tests of one file, such as a hook, counts for the later one. */
function startTest(test) {
  endTest();
  if (earlier.tests + group.length === 0 || test.file !== earlier.file) {
    flush();
    earlier = { file: test.file, tests: 0 };
  }
  uncountedMs ??= Math.max(0, spentMs() - START_MS);
  group.push(test);
}

function endFile() {
  if (group.length > 0) flush();
}

function watchNodeTest() {
  const tests = new Map();
  let current;
  createHook({
    init(id, type, trigger, resource) {
      if (type === 'Test') tests.set(id, resource);
    },
    before(id) {
      const test = tests.get(id);
      if (!test || test === current || test.constructor.name !== 'Test' || !test.parent) return;
      current = test;
      startTest({ file: test.loc?.file ?? process.argv[1], passed: () => !test.error });
    },
  }).enable();
}

function watchMocha() {
  const { emit } = EventEmitter.prototype;
  EventEmitter.prototype.emit = function (event, test) {
    if (event === 'test' && test?.fullTitle) startTest({ file: test.file, passed: () => test.state !== 'failed' });
    if (event === 'test end' && test?.fullTitle) endTest();
    return Reflect.apply(emit, this, arguments);
  };
}

function watchJest() {
  const load = Module._load;
  Module._load = function (request) {
    const loaded = Reflect.apply(load, this, arguments);
    const environment = /jest-environment-/.test(request) && (loaded.default ?? loaded).prototype;
    if (environment && !environment.handleTestEvent) {
      environment.handleTestEvent = function ({ name, test }) {
        const file = this.global.expect?.getState().testPath;
        if (name === 'test_start') startTest({ file, passed: () => test.errors.length === 0 });
        if (name === 'test_done' || name === 'test_skip') endTest();
        if (name === 'run_finish') endFile();
      };
    }
    return loaded;
  };
}

function watchVitest() {
  const worker = globalThis.__vitest_worker__;
  if (!worker || Object.getOwnPropertyDescriptor(worker, 'current')?.set) return;
  let { current } = worker;
  Object.defineProperty(worker, 'current', {
    configurable: true,
    enumerable: true,
    get: () => current,
    set(task) {
      current = task;
      if (task?.type === 'test') startTest({ file: task.file?.filepath, passed: () => task.result?.state !== 'fail' });
      else if (task) endTest();
      else endFile();
    },
  });
}

function start() {
  root = fs.realpathSync(INQUEST_TRACE_ROOT);
  fs.mkdirSync(folder, { recursive: true });
  output = path.join(folder, [process.hrtime.bigint(), process.pid, threadId].join('-') + '.v8');
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { scriptId, url, hash } }) => {
    const file = fromRoot(url);
    if (!file) return;
    scripts.set(scriptId, { file, hash });
    watchVitest();
  });
  ask('Debugger.enable');
  ask('Debugger.setSkipAllPauses', { skip: true });
  ask('Profiler.enable');
  ask('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  watchNodeTest();
  watchMocha();
  watchJest();
  process.on('exit', flush);
  // A server is stopped rather than left to exit. This listener is gone by the time that the program's own run.
  process.prependOnceListener('SIGTERM', () => {
    flush();
    if (process.listenerCount('SIGTERM') === 0) process.kill(process.pid, 'SIGTERM');
  });
}

const program = process.argv[1] ?? '';
if (isSuite && (LINTER.test(program) || (COMPILER.test(program) && process.argv.includes('--noEmit')))) process.exit(0);
// A runner's own coverage is slow, and Vitest's resets the counters that are read here.
if (isSuite && /\/node_modules\/.*\b(?:jest|vitest)\b/.test(program))
  process.argv = process.argv.filter((argument) => argument !== '--coverage');
try {
  if (!PACKAGE_MANAGER.test(program) && !(isSuite && threadId === 0 && COMPILER.test(program))) start();
} catch {
  // Some processes have no inspector, such as the one in which `node --test` only starts others.
}
