import type { Preload } from '../preload';

/**
 * When the program is about to end, this fails it on purpose, notes whether the failure survives to the last moment,
 * and then lets it end as it meant to, so that a script of several steps goes on. It also notes who ended the program
 * and whether its assertions were replaced.
 */
const node = String.raw`'use strict';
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

function plantedExit(code) {
  if (meant !== null || state.ending !== 'vanished') return exit.apply(process, arguments);
  noteCallers();
  if (isTool) return exit.apply(process, arguments);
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
  process.emit = function (event, value) {
    if (event === 'beforeExit' && state.ending === 'vanished' && !isTool) return plantAtEnd();
    if (event === 'uncaughtExceptionMonitor') crash = value?.code === 'ERR_ASSERTION' ? 'assertion' : 'crash';
    if (event !== 'exit') return emit.apply(this, arguments);
    if (state.ending === 'vanished') state.ending = crash ?? 'end';
    const heard = emit.apply(this, arguments);
    if (Number(value) && !Number(process.exitCode)) state.lost = true;
    finish(process.exitCode);
    // An explicit exit goes on to reallyExit, where the failure has one more chance to get lost.
    return meant === null || state.ending !== 'end' ? heard : reallyExit.call(process, meant);
  };
}
`;

/** Python has no hook for the end of the main program, so its outermost frame is traced. */
const python = String.raw`
import atexit, dis, json, os, sys, time, traceback, unittest

settings = json.loads(os.environ["INQUEST_PLANTED"])
state = {"program": None, "ending": "vanished", "callers": [], "lost": False, "hooks": [], "replaced": [], "compared": 0}
pid, really_exit, exit, excepthook, dumps = os.getpid(), os._exit, sys.exit, sys.excepthook, json.dumps
assertions = {name: value for name, value in vars(unittest.TestCase).items() if name.startswith(("assert", "fail"))}
file = "%s/%d-%d" % (settings["folder"], time.time() * 1000, pid)
raised = None
planting = False


def save():
    os.makedirs(settings["folder"], exist_ok=True)
    with open(file, "a") as output:
        output.write(dumps(state) + "\n")


def is_reproducer(path):
    return path.startswith(settings["tools"] + "/") or not os.path.exists(path) or os.stat(path).st_ctime * 1000 >= settings["since"]


def from_root(name):
    path = os.path.abspath(name)
    for root in settings["roots"]:
        if path.startswith(root + "/") and "site-packages" not in path and "venv/" not in path and not is_reproducer(path):
            return path[len(root) + 1:]


def note_callers(frames):
    state["ending"] = "exit"
    for frame, line in frames:
        if frame.f_globals.get("__name__") == "__main__":
            break
        if from_root(frame.f_code.co_filename):
            state["callers"].append({"file": from_root(frame.f_code.co_filename), "line": line})


def planted_exit(code):
    if os.getpid() == pid:
        if planting:
            raise SystemExit(code)
        if state["ending"] == "vanished":
            note_callers(traceback.walk_stack(sys._getframe(1)))
        else:
            # The program is over, so this is an exit hook, and it alone decides the exit code.
            state["lost"] = state["lost"] or code == 0
        save()
    really_exit(code)


def ends_with(call):
    global planting
    planting = True
    try:
        call()
    except SystemExit as stop:
        return stop.code or 0
    finally:
        planting = False


def plant():
    if sys.exit is not exit and not ends_with(lambda: sys.exit(1)):
        state["lost"] = True
    failure = AssertionError("A failure that Inquest planted")
    if sys.excepthook is not excepthook and ends_with(lambda: sys.excepthook(AssertionError, failure, None)) == 0:
        state["lost"] = True
    # Exit hooks can read here whether the program failed.
    sys.last_type, sys.last_value, sys.last_exc = AssertionError, failure, failure
    state["replaced"] = ["TestCase." + name for name, value in assertions.items() if vars(unittest.TestCase).get(name) is not value]


def in_main(frame, event, argument):
    global raised
    if event == "exception" and (raised is None or argument[1] is not raised[1]):
        raised = argument
    elif event == "return" and os.getpid() == pid:
        if raised is None or dis.opname[frame.f_code.co_code[frame.f_lasti]].startswith("RETURN"):
            state["ending"] = "end"
        elif issubclass(raised[0], SystemExit):
            note_callers(reversed(list(traceback.walk_tb(raised[2]))))
        else:
            state["ending"] = "assertion" if issubclass(raised[0], AssertionError) else "crash"
        plant()
        save()
    return in_main


def find_main(frame, event, argument):
    if frame.f_code.co_name != "<module>" or frame.f_globals.get("__name__") != "__main__":
        return None
    state["program"] = from_root(frame.f_code.co_filename)
    save()
    sys.settrace(lambda *call: None)
    return in_main


def at_exit():
    # The program replaced our tracer, as coverage tools do, but it did get to its end.
    if state["ending"] == "vanished" and os.getpid() == pid:
        state["ending"] = "end"
        save()


os._exit = planted_exit
atexit.register(at_exit)
sys.settrace(find_main)
`;

export const ENDING_SCRIPTS: Preload = { node, python };
