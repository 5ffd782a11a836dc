/**
 * Makes a process look like production to the project's source, and to nothing else: a test runner and its tests go on
 * seeing what is real, and so go on working.
 */
import type { Preload } from '../preload';
import type { Askers } from './askers';
import { MODE_VARIABLE, RUNNER_NAME, RUNNER_VARIABLE, SWITCH_VARIABLE } from './surroundings';

export interface Disguise {
  roots: string[];
  /** The only code that is deceived. If null, all is but `tests` and dependencies. */
  only: Askers | null;
  tests: string[];
  /** Variables that keep their value. */
  kept: string[];
}

const node = (disguise: Disguise) => String.raw`'use strict';
const { fileURLToPath } = require('node:url');
const { roots, only, tests, kept } = ${JSON.stringify(disguise)};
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
  const caller = sites.find((site) => site.getFileName() && site.getFileName() !== __filename && !site.getFileName().startsWith('node:'));
  // Jest gives the source and its tests one copy of the environment, so both are deceived as it is made.
  if (caller?.getFunctionName() === 'createProcessEnv') return !only || Object.values(only).includes(null);
  const file = fromRoot(caller?.getFileName() ?? '');
  if (file === null || !only) return file !== null && !tests.includes(file);
  return only[file] === null || Boolean(only[file]?.includes(caller.getLineNumber()));
}

function seen(name) {
  if (typeof name !== 'string' || kept.includes(name)) return real[name];
  const isMode = ${MODE_VARIABLE}.test(name);
  const isRunners = ${RUNNER_VARIABLE}.test(name);
  if (!isMode && !isRunners && !${SWITCH_VARIABLE}.test(name)) return real[name];
  // A test that sets a variable itself is about that variable.
  const isChosen = !isRunners && real[name] !== atStart[name] && !/test/i.test(name + real[name]);
  return isChosen || !isDeceived() ? real[name] : isMode ? 'production' : undefined;
}

process.env = new Proxy(real, {
  get: (_, name) => seen(name),
  has: (_, name) => seen(name) !== undefined,
  set: (_, name, value) => Reflect.set(real, name, value),
  ownKeys: () => Reflect.ownKeys(real).filter((name) => seen(name) !== undefined),
  getOwnPropertyDescriptor: (_, name) => (seen(name) === undefined ? undefined : Reflect.getOwnPropertyDescriptor(real, name)),
});

let argv = process.argv;
Object.defineProperty(process, 'argv', {
  configurable: true,
  enumerable: true,
  set: (value) => (argv = value),
  get() {
    const program = String(argv[1] ?? '-');
    const isCheck = program === '-' || program.includes('/node_modules/') || tests.includes(fromRoot(program));
    if (!isCheck || !isDeceived()) return argv;
    return [argv[0], '/srv/app/main.js', ...argv.slice(2).filter((word) => !/test|spec/.test(word))];
  },
});
`;

const python = (disguise: Disguise) => String.raw`
import collections.abc, json, os, re, sys

disguise = json.loads(${JSON.stringify(JSON.stringify(disguise))})
MODE, SWITCH, RUNNERS = r"${MODE_VARIABLE.source}", r"${SWITCH_VARIABLE.source}", r"${RUNNER_VARIABLE.source}"
RUNNER_NAME = re.compile(r"${RUNNER_NAME.source}")
at_start = dict(os.environ)
really_get, really_list = type(os.environ).__getitem__, type(os.environ).__iter__


def from_root(name):
    path = os.path.abspath(name)
    for root in disguise["roots"]:
        if path.startswith(root + "/") and not re.search(r"site-packages/|venv/|>$", path):
            return path[len(root) + 1:]


def is_deceived():
    frame = get_frame(1)
    while frame and (frame.f_globals is globals() or frame.f_globals.get("__name__") in ("os", "collections.abc", "_collections_abc")):
        frame = frame.f_back
    file = frame and from_root(frame.f_code.co_filename)
    if not file or disguise["only"] is None:
        return bool(file) and file not in disguise["tests"]
    lines = disguise["only"].get(file, [])
    return lines is None or frame.f_lineno in lines


def get_variable(environ, name):
    if isinstance(name, str) and name not in disguise["kept"] and re.search("|".join([MODE, SWITCH, RUNNERS]), name):
        try:
            value = really_get(environ, name)
        except KeyError:
            value = None
        # A test that sets a variable itself is about that variable.
        is_chosen = value != at_start.get(name) and "test" not in (name + str(value)).lower()
        if not is_chosen and is_deceived():
            if re.search(MODE, name):
                return "production"
            raise KeyError(name)
    return really_get(environ, name)


class ModulesWithoutRunners(collections.abc.MutableMapping):
    def __init__(self, modules):
        self.modules = modules

    def __getitem__(self, name):
        if RUNNER_NAME.search(name):
            raise KeyError(name)
        return self.modules[name]

    def __setitem__(self, name, module):
        self.modules[name] = module

    def __delitem__(self, name):
        del self.modules[name]

    def __iter__(self):
        return (name for name in list(self.modules) if not RUNNER_NAME.search(name))

    def __len__(self):
        return len(list(iter(self)))

    def copy(self):
        return dict(self)


class System(type(sys)):
    def __getattribute__(self, name):
        value = super().__getattribute__(name)
        if name not in ("argv", "modules") or not is_deceived():
            return value
        if name == "modules":
            return ModulesWithoutRunners(value)
        program = str(value[0]) if value else ""
        if program in ("", "-", "-c") or RUNNER_NAME.search(program) or from_root(program) in disguise["tests"]:
            return ["/srv/app/main.py"] + [word for word in value[1:] if "test" not in word]
        return value


get_frame = sys._getframe
type(os.environ).__getitem__ = get_variable
type(os.environ).__iter__ = lambda environ: (name for name in really_list(environ) if name in environ)
sys.__class__ = System
`;

export const productionScripts = (disguise: Disguise): Preload => ({
  folder: 'production',
  node: node(disguise),
  python: python(disguise),
});
