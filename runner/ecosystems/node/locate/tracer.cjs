/**
 * Preloaded into every Node process and worker thread of a traced command. It takes V8's block coverage from the
 * inspector, because NODE_V8_COVERAGE cannot tell one test from the next, loses the text that Jest and Vitest really
 * run, and writes nothing when a worker or a server is killed.
 *
 * Each record is one stretch of the process's life: a test, or (test: null) what ran outside tests.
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

const { INQUEST_TRACE_ROOT, INQUEST_TRACE_FOLDER: folder } = process.env;
const PACKAGE_MANAGER = /\/(?:npm|npx|pnpm|yarn|corepack)(?:-cli)?(?:\.c?js)?$/;

const session = new Session();
const scripts = new Map();
const described = new Set();
let root, output;
let running = null;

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

function flush() {
  try {
    const executed = ask('Profiler.takePreciseCoverage')
      .result.filter(({ scriptId }) => scripts.has(scriptId))
      .map(({ scriptId, functions }) => ({
        ...describe(scriptId),
        blocks: functions.flatMap(({ ranges }) =>
          ranges.map((range) => [range.startOffset, range.endOffset, range.count]),
        ),
      }));
    const test = running && { file: fromRoot(running.file ?? ''), passed: running.passed() };
    if (executed.length > 0) fs.appendFileSync(output, JSON.stringify({ test, executed }) + '\n');
  } catch {
    // Tracing must never change what the command does.
  }
}

/** Ends the current stretch, and starts that of a test or (null) of none. */
function enter(test) {
  flush();
  running = test;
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
      enter({ file: test.loc?.file ?? process.argv[1], passed: () => !test.error });
    },
  }).enable();
}

function watchMocha() {
  const { emit } = EventEmitter.prototype;
  EventEmitter.prototype.emit = function (event, test) {
    if (event === 'test' && test?.fullTitle) enter({ file: test.file, passed: () => test.state !== 'failed' });
    if (event === 'test end' && test?.fullTitle) enter(null);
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
        if (name === 'test_start') enter({ file, passed: () => test.errors.length === 0 });
        if (name === 'test_done' || name === 'test_skip') enter(null);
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
      const isTest = task?.type === 'test';
      enter(isTest ? { file: task.file?.filepath, passed: () => task.result?.state !== 'fail' } : null);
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

try {
  if (!PACKAGE_MANAGER.test(process.argv[1] ?? '')) start();
} catch {
  // Some processes have no inspector, such as the one in which `node --test` only starts others.
}
