/** For test programs that report coverage only as they exit: which tests get a process of their own, and running one. */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const { INQUEST_TRACE_FOLDER: folder, INQUEST_TRACE_FOCUS } = process.env;

/** A test that computes for longer tells no more than the quick ones do. The clock only ends one that waits for ever. */
const PROCESSOR_SECONDS = 5;
const BACKSTOP_MS = 60_000;

/** A `Focus` while the project's tests are traced, and null while the reproducer is. */
const focus = INQUEST_TRACE_FOCUS ? JSON.parse(fs.readFileSync(INQUEST_TRACE_FOCUS, 'utf8')) : null;

/** Those first that share the rarest words with the failing run. The others follow in strides, to span the suite. */
function nearestFirst(names) {
  const lower = names.map((name) => name.toLowerCase());
  const scores = names.map(() => 0);
  for (const word of focus.words) {
    const holders = lower.flatMap((name, at) => (name.includes(word) ? [at] : []));
    for (const at of holders) scores[at] += Math.log(names.length / holders.length);
  }
  const stride = Math.ceil(Math.sqrt(names.length));
  const order = [...names.keys()].sort((a, b) => scores[b] - scores[a] || (a % stride) - (b % stride));
  return order.map((at) => names[at]);
}

/** The nearest tests by themselves, and the rest in a few groups of neighbours. */
function groupTests(names, { alone, groups }) {
  const near = nearestFirst(names).slice(0, Math.max(0, alone));
  const rest = names.filter((name) => !near.includes(name));
  const size = Math.ceil(rest.length / groups);
  const shared = Array.from({ length: groups }, (_, at) => rest.slice(at * size, (at + 1) * size));
  return [...near.map((name) => [name]), ...shared.filter((group) => group.length > 0)];
}

/** Linux says what the children of this process have computed, in hundredths of a second. Elsewhere only their number is bounded. */
function reportWork() {
  if (!fs.existsSync('/proc/self/stat')) return;
  const [user, system] = fs.readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1).split(' ').slice(13, 15);
  fs.appendFileSync(path.join(folder, 'work'), `${process.pid} ${10 * (Number(user) + Number(system))}\n`);
}

function runLimited(program, args, env = {}) {
  const { status, stdout } = spawnSync(
    '/bin/sh',
    ['-c', `ulimit -t ${PROCESSOR_SECONDS}; exec "$@"`, 'sh', program, ...args],
    {
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'ignore'],
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: BACKSTOP_MS,
      killSignal: 'SIGKILL',
    },
  );
  return { passed: status === 0, output: stdout ?? '' };
}

/** Runs the program as if nothing stood between it and its caller, and gives the exit code that a shell would. */
function runAsAsked(program, args, env = {}) {
  const { status, signal } = spawnSync(program, args, { env: { ...process.env, ...env }, stdio: 'inherit' });
  return status ?? 128 + (require('node:os').constants.signals[signal] ?? 0);
}

function newFolder() {
  fs.mkdirSync(folder, { recursive: true });
  return fs.mkdtempSync(path.join(folder, 'run-'));
}

/** Keeps a profile in the toolchain's own format, with the test that it is of. */
function record(extension, test, profile) {
  const name = `${process.hrtime.bigint()}-${process.pid}${extension}`;
  fs.writeFileSync(path.join(folder, name), `${JSON.stringify({ test, profile })}\n`);
  if (focus) reportWork();
}

const countRecords = (extension) =>
  fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => name.endsWith(extension)).length : 0;

module.exports = { focus, nearestFirst, groupTests, runLimited, runAsAsked, newFolder, record, countRecords };
