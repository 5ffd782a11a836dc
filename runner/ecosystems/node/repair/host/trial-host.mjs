/** Does a `HostJob`: many trials of a JavaScript project in this one process, each with its own edits in memory. */
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { processorStopwatch } from './stopwatch.mjs';
import { trial } from './trial.mjs';

/** @type {import('../../../kit/repair/host-protocol').HostJob} */
const job = JSON.parse(fs.readFileSync(String(process.env.INQUEST_JOB), 'utf8'));
const root = fs.realpathSync(job.root);
const results = fs.openSync(job.results, 'a');
const stop = process.exit.bind(process);
/** A host's first trial also reads and compiles the project. */
const WARM_UP_MS = 2000;
const MAX_LINKS = 20;
/** A trial that blocks without computing, which no count of work can end, gets this many times its limit by the clock. */
const PATIENCE = 50;
const BLOCKED_MS = PATIENCE * job.trialMs + 10 * WARM_UP_MS;

// An endless loop that starts after an `await` is out of reach of this thread's time limits, so another one watches.
// It counts short silences and not one long one, so that a pause of the whole machine counts only once.
const pulse = new Int32Array(new SharedArrayBuffer(4));
const WATCHDOG = `const { pulse, computeMs, blockedMs } = require('node:worker_threads').workerData;
  const computed = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  for (let beat = 0, silences = 0, since = computed(); 100 * silences < blockedMs && computed() - since < computeMs; silences++) {
    Atomics.wait(pulse, 0, beat, 100);
    if (beat !== Atomics.load(pulse, 0)) [beat, silences, since] = [Atomics.load(pulse, 0), 0, computed()];
  }
  process.kill(process.pid, 'SIGKILL');`;
const workerData = { pulse, computeMs: 2 * job.trialMs + WARM_UP_MS, blockedMs: 2 * BLOCKED_MS };
new Worker(WATCHDOG, { eval: true, execArgv: [], workerData }).unref();

function calmWatchdog() {
  Atomics.add(pulse, 0, 1);
}

/**
 * Only the clock can interrupt a script. So a trial that it interrupts too early, by processor time, is run again for longer.
 * @param {Parameters<typeof trial>[0]} program
 * @param {Omit<Parameters<typeof trial>[1], 'clockMs'>} conditions
 */
async function patientTrial(program, conditions) {
  for (let clockMs = Math.ceil(1.25 * conditions.ms); ; clockMs *= 3) {
    const computed = processorStopwatch();
    const result = await trial(program, { ...conditions, clockMs });
    const heldUp = result.exitCode === null && !result.last && computed() < conditions.ms;
    if (!heldUp || clockMs > BLOCKED_MS / 2) return result;
    calmWatchdog();
  }
}

/** @param {(typeof job.variants)[number]} splices */
function editedFiles(splices) {
  /** @type {Map<string, string>} */
  const edited = new Map();
  for (const [name, start, end, text] of splices) {
    const file = path.join(root, name);
    const source = edited.get(file) ?? job.sources[name] ?? '';
    edited.set(file, source.slice(0, start) + text + source.slice(end));
  }
  return edited;
}

async function runTrials() {
  let number = 0;
  for (const splices of job.variants) {
    const edited = editedFiles(splices);
    for (const program of job.programs) {
      if (number++ < job.skip) continue;
      if (Date.now() >= job.deadline) return;
      const conditions = {
        root,
        edited,
        observe: job.observe,
        ms: job.trialMs + (number === job.skip + 1 ? WARM_UP_MS : 0),
      };
      let result = await patientTrial(program, conditions);
      for (let links = 0; result.again && links < MAX_LINKS; links++) result = await patientTrial(program, conditions);
      fs.writeSync(results, `${JSON.stringify({ ...result, loaded: job.listLoaded ? result.loaded : undefined })}\n`);
      if (result.last) return;
      calmWatchdog();
    }
  }
}

// Not awaited: a trial waits for the event loop to drain, and a pending top-level `await` would then set an exit code.
runTrials().finally(() => stop(0));
