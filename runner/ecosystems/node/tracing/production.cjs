// Makes a process look like production to the project's source, and to nothing else.
// A test runner and its tests go on seeing what is real, and so go on working.
'use strict';
const { readFileSync } = require('node:fs');
const { fileURLToPath } = require('node:url');
const { roots, only, tests, kept, patterns } = JSON.parse(readFileSync(`${__dirname}/settings.json`, 'utf8'));
const MODE = new RegExp(patterns.mode);
const SWITCH = new RegExp(patterns.switch);
const RUNNER_VARIABLE = new RegExp(patterns.runnerVariable);
const real = process.env;
const atStart = { ...real };

function fromRoot(name) {
  const path = name.startsWith('file:') ? fileURLToPath(name) : name;
  const root = roots.find((candidate) => path.startsWith(candidate + '/'));
  return root && !/\/node_modules\/|\]$/.test(path) ? path.slice(root.length + 1) : null;
}

function isDeceived() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, sites) => sites, stackTraceLimit: 10 });
  const sites = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const caller = sites.find(
    (site) => site.getFileName() && site.getFileName() !== __filename && !site.getFileName().startsWith('node:'),
  );
  // Jest gives the source and its tests one copy of the environment, so both are deceived as it is made.
  if (caller?.getFunctionName() === 'createProcessEnv') return !only || Object.values(only).includes(null);
  const file = fromRoot(caller?.getFileName() ?? '');
  if (file === null || !only) return file !== null && !tests.includes(file);
  return only[file] === null || Boolean(only[file]?.includes(caller.getLineNumber()));
}

function seen(name) {
  if (typeof name !== 'string' || kept.includes(name)) return real[name];
  const isMode = MODE.test(name);
  const isRunners = RUNNER_VARIABLE.test(name);
  if (!isMode && !isRunners && !SWITCH.test(name)) return real[name];
  // A test that sets a variable itself is about that variable.
  const isChosen = !isRunners && real[name] !== atStart[name] && !/test/i.test(name + real[name]);
  return isChosen || !isDeceived() ? real[name] : isMode ? 'production' : undefined;
}

process.env = new Proxy(real, {
  get: (_, name) => seen(name),
  has: (_, name) => seen(name) !== undefined,
  set: (_, name, value) => Reflect.set(real, name, value),
  ownKeys: () => Reflect.ownKeys(real).filter((name) => seen(name) !== undefined),
  getOwnPropertyDescriptor: (_, name) =>
    seen(name) === undefined ? undefined : Reflect.getOwnPropertyDescriptor(real, name),
});

let argv = process.argv;
Object.defineProperty(process, 'argv', {
  configurable: true,
  enumerable: true,
  set(value) {
    argv = value;
  },
  get() {
    const program = String(argv[1] ?? '-');
    const isCheck = program === '-' || program.includes('/node_modules/') || tests.includes(fromRoot(program));
    if (!isCheck || !isDeceived()) return argv;
    return [argv[0], '/srv/app/main.js', ...argv.slice(2).filter((word) => !/test|spec/.test(word))];
  },
});
