/** Runs a program as if it had a process of its own: it has ended when nothing is left on the event loop. */
import path from 'node:path';
import { format, inspect } from 'node:util';
import vm from 'node:vm';
import { loadProgram, requiredModules } from './loader.mjs';
import { createRecorders } from './recorders.mjs';
import { childrenMs, processorStopwatch, waitingStopwatch } from './stopwatch.mjs';

const SHOWN = 2000;
const TICK_MS = 20;
const EXITED = Symbol('exited');
/** @type {NodeJS.EventEmitter} */
const events = process;
const folder = process.cwd();
const environment = { ...process.env };
const limited = new vm.Script('start()');
const scope = vm.createContext({});

/** @param {string} source */
function resetProcess(source) {
  process.setUncaughtExceptionCaptureCallback(null);
  for (const event of ['exit', 'beforeExit', 'uncaughtException', 'unhandledRejection'])
    events.removeAllListeners(event);
  process.exitCode = undefined;
  if (process.cwd() !== folder) process.chdir(folder);
  if (!source.includes('process.env')) return;
  for (const name of Object.keys(process.env)) if (!(name in environment)) delete process.env[name];
  Object.assign(process.env, environment);
}

/**
 * @param {import('../../../kit/repair/interpreter').Program} program
 * @param {{ root: string, edited: Map<string, string>, observe: boolean, ms: number, clockMs: number }} conditions
 * @returns {Promise<import('../../../kit/repair/host-protocol').TrialResult & { again: boolean }>}
 */
export async function trial({ source, file }, { root, edited, observe, ms, clockMs }) {
  /** @type {number | null | undefined} Undefined while the program runs. */
  let exitCode;
  /** @type {string | null} */
  let threw = null;
  let shown = '';
  const linked = requiredModules.size;

  /** @param {unknown} text */
  const portable = (text) =>
    String(text)
      .replace(/\n\s+at .*/g, '')
      .replaceAll(root, '.');
  /** @param {unknown} text */
  function print(text) {
    if (exitCode === undefined && shown.length < SHOWN) shown += portable(text).slice(0, SHOWN);
    return true;
  }
  /** @type {(event: string, value: unknown) => boolean} */
  function emit(event, value) {
    try {
      return events.emit(event, value);
    } catch {
      exitCode ??= 7;
      return true;
    }
  }
  /** @param {unknown} error */
  function noteError(error) {
    const { name, message } = Object(error);
    if (exitCode === undefined) threw ??= portable(name ? `${name}: ${message}` : inspect(error)).slice(0, SHOWN);
  }
  /** @param {unknown} error Goes to the program's own handlers, as it would in a process of its own. */
  function fail(error) {
    if (exitCode !== undefined) return;
    noteError(error);
    if (Object(error).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') exitCode = null;
    else if (observe || !emit('uncaughtException', error)) exitCode = 1;
  }
  process.setUncaughtExceptionCaptureCallback(fail);
  process.stdout.write = process.stderr.write = print;
  // Reproducers often catch an error only to print it and choose their exit code.
  console.error = (...values) => (values[0] instanceof Error ? noteError(values[0]) : print(`${format(...values)}\n`));
  process.exit = (code) => {
    if (exitCode === undefined) exitCode = Number(code ?? process.exitCode ?? 0);
    throw EXITED;
  };
  const recorders = createRecorders((value) => print(`${inspect(value, { depth: 5, breakLength: Infinity })}\n`));
  if (file) Object.assign(globalThis, recorders.globals);

  const computed = processorStopwatch();
  const waited = waitingStopwatch();
  const childrenBefore = childrenMs();
  /** @type {Set<string>} */
  const loaded = new Set();
  const entry = file ? path.join(root, file) : path.join(folder, '[stdin]');
  const drained = await new Promise((end) => {
    // Timers or sockets that the program leaves open keep the event loop from ever draining. One tick shows
    // nothing, since a slow trial makes it due before the loop has had its chance.
    let ticksOver = 0;
    const watch = setInterval(() => {
      // Time spent waiting or computing. Unlike the clock, neither grows while the machine holds this process up.
      const spent = Math.max(waited.tick(TICK_MS), computed());
      if (exitCode !== undefined || spent > ms) ticksOver++;
      if (ticksOver > 2) end(false);
    }, TICK_MS);
    watch.unref();
    events.once('beforeExit', () => (clearInterval(watch), end(true)));
    setImmediate(() => {
      loadProgram({ root, entry, source, edited, loaded, stubs: observe ? recorders.stubs : {} })
        .then((start) => limited.runInContext(Object.assign(scope, { start }), { timeout: clockMs }))
        .catch(fail);
    });
  });
  emit('exit', process.exitCode ?? 0);
  if (exitCode === undefined) exitCode = drained ? Number(process.exitCode ?? 0) : null;
  resetProcess(source);

  const files = [...loaded].map((name) => path.relative(root, name));
  return {
    exitCode,
    shown: shown.trimEnd(),
    threw,
    again: requiredModules.size > linked,
    ms: computed() + waited.ms + childrenMs() - childrenBefore,
    loaded: files,
    last: !drained,
  };
}
