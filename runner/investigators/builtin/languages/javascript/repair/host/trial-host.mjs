/** Does a `HostJob`: many trials of a JavaScript project in this one process, each with its own edits in memory. */
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { processorStopwatch } from './stopwatch.mjs';
import { trial } from './trial.mjs';

/** @type {import('../../../../edits/host-protocol').HostJob} */
const job = JSON.parse(fs.readFileSync(String(process.env.INQUEST_JOB), 'utf8'));
const root = fs.realpathSync(job.root);
const results = fs.openSync(job.results, 'a');
const stop = process.exit.bind(process);
/** A host's first trial also reads and compiles the project. */
const WARM_UP_MS = 2000;
const MOST_LINKS = 20;

// An endless loop that starts after an `await` is out of reach of this thread's time limits, so another one watches.
// It counts ten short silences and not one long one, so that a pause of the whole machine counts only once.
const pulse = new Int32Array(new SharedArrayBuffer(4));
const WATCHDOG = `const { pulse, ms } = require('node:worker_threads').workerData;
  for (let silences = 0; silences < 10; )
    silences = Atomics.wait(pulse, 0, Atomics.load(pulse, 0), ms / 10) === 'timed-out' ? silences + 1 : 0;
  process.kill(process.pid, 'SIGKILL');`;
new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { pulse, ms: 2 * job.trialMs + WARM_UP_MS } }).unref();

function calmWatchdog() {
  Atomics.add(pulse, 0, 1);
  Atomics.notify(pulse, 0);
}

/** @type {typeof trial} */
async function patientTrial(program, conditions) {
  const computed = processorStopwatch();
  const result = await trial(program, conditions);
  const heldUp = result.exitCode === null && !result.last && computed() < job.heldUpMs;
  if (!heldUp) return result;
  calmWatchdog();
  return trial(program, conditions);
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
      for (let links = 0; result.again && links < MOST_LINKS; links++) result = await patientTrial(program, conditions);
      fs.writeSync(results, `${JSON.stringify({ ...result, loaded: job.listLoaded ? result.loaded : undefined })}\n`);
      if (result.last) return;
      calmWatchdog();
    }
  }
}

// Not awaited: a trial waits for the event loop to drain, and a pending top-level `await` would then set an exit code.
runTrials().finally(() => stop(0));
