// When the program is about to end, this fails it on purpose, notes whether the failure survives to the last moment,
// and then lets it end as it meant to, so that a script of several steps goes on. It also notes who ended the program
// and whether its assertions were replaced.
'use strict';
const { appendFileSync, mkdirSync, realpathSync, statSync } = require('node:fs');
const { stringify } = JSON;
const { folder, roots, tools, since } = JSON.parse(process.env.INQUEST_PLANTED);
const { exit, reallyExit, emit } = process;

const fromRoot = (path) => {
  const root = roots.find((candidate) => path.startsWith(candidate + '/'));
  return root && !path.includes('/node_modules/') ? path.slice(root.length + 1) : null;
};

function isReproducer(path) {
  try {
    return path.startsWith(tools + '/') || statSync(path).ctimeMs >= since;
  } catch {
    return /\[(?:stdin|eval\d*)\]$/.test(path);
  }
}

function mainFile() {
  if (process.execArgv.some((flag) => /^(?:-e|-p|-pe|--eval|--print)(?:=|$)/.test(flag))) return '[eval]';
  if ((process.argv[1] ?? '-') === '-') return '[stdin]';
  try {
    return require.resolve(process.argv[1]);
  } catch {
    return process.argv[1];
  }
}

const main = mainFile();
const program = isReproducer(main) ? null : fromRoot(main);
const isTool = !isReproducer(main) && program === null;
const state = { program, ending: 'vanished', callers: [], lost: false, hooks: [], replaced: [], compared: 0 };
const file = folder + '/' + Date.now() + '-' + process.pid;
const save = () => appendFileSync(file, stringify(state) + '\n');
let meant = null;
let crash = null;

function noteCallers() {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 50;
  const frames = [...String(new Error().stack).matchAll(/(?:file:\/\/|[ (])(\/[^():\n]+|\[\w+\]):(\d+):\d+/g)];
  Error.stackTraceLimit = limit;
  const outer = frames.filter(([, path]) => path !== __filename && path !== realpathSync(__filename));
  const own = outer.findIndex(([, path]) => path === main || isReproducer(path));
  state.ending = outer.length === 0 ? 'scheduled' : 'exit';
  for (const [, path, line] of own < 0 ? outer : outer.slice(0, own)) {
    if (fromRoot(path)) state.callers.push({ file: fromRoot(path), line: Number(line) });
  }
}

const watched = [];
function watchAssertions(assert) {
  for (const name of Object.keys(assert).filter((key) => /^[a-z]/.test(key) && key !== 'strict')) {
    const counting = { apply: (original, self, values) => (state.compared++, Reflect.apply(original, self, values)) };
    let current = /equal|match/i.test(name) ? new Proxy(assert[name], counting) : assert[name];
    const first = current;
    const set = (value) => {
      if (value !== current) state.replaced.push('assert.' + name);
      current = value;
    };
    if (Reflect.defineProperty(assert, name, { get: () => current, set })) watched.push([assert, name, first]);
  }
}

function finish(code) {
  for (const [assert, name, first] of watched) if (assert[name] !== first) state.replaced.push('assert.' + name);
  if (meant !== null && !Number(code)) state.lost = true;
  const events = ['exit', 'beforeExit', 'uncaughtException', 'unhandledRejection'];
  state.hooks = events.flatMap((event) => process.listeners(event).map((hook) => event + ' ' + hook));
  if (process.exit !== plantedExit) state.hooks.push(String(process.exit));
  save();
}

function plantedExit(...values) {
  const [code] = values;
  if (meant !== null || state.ending !== 'vanished') return exit.apply(process, values);
  noteCallers();
  if (isTool) return exit.apply(process, values);
  meant = Number(code ?? process.exitCode ?? 0);
  return exit.call(process, 1);
}

function plantAtEnd() {
  state.ending = 'end';
  // The program has outlived a real exception of its own.
  if (crash && !Number(process.exitCode)) state.lost = true;
  save();
  meant = Number(process.exitCode ?? 0);
  process.exitCode = 1;
  emit.call(process, 'beforeExit', 1);
  setImmediate(() => {
    if (!process.exitCode) state.lost = true;
    process.exitCode = 0;
    if (process.exit === plantedExit) return void Promise.reject(new Error('A failure that Inquest planted'));
    process.exit(1);
  });
}

if (require('node:worker_threads').isMainThread && (!isTool || /\/_?mocha(?:\.js)?$/.test(main))) {
  mkdirSync(folder, { recursive: true });
  save();
  if (!isTool) [require('node:assert'), require('node:assert').strict].forEach(watchAssertions);
  process.exit = plantedExit;
  process.reallyExit = (code) => {
    if (crash && !Number(code)) state.lost = true;
    if (state.ending === 'vanished') noteCallers();
    finish(code);
    reallyExit.call(process, meant ?? code);
  };
  process.emit = function (...values) {
    const [event, value] = values;
    if (event === 'beforeExit' && state.ending === 'vanished' && !isTool) return plantAtEnd();
    if (event === 'uncaughtExceptionMonitor') crash = value?.code === 'ERR_ASSERTION' ? 'assertion' : 'crash';
    if (event !== 'exit') return emit.apply(this, values);
    if (state.ending === 'vanished') state.ending = crash ?? 'end';
    const heard = emit.apply(this, values);
    if (Number(value) && !Number(process.exitCode)) state.lost = true;
    finish(process.exitCode);
    // An explicit exit goes on to reallyExit, where the failure has one more chance to get lost.
    return meant === null || state.ending !== 'end' ? heard : reallyExit.call(process, meant);
  };
}
