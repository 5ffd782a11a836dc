/** Cargo starts each program through this one. With no arguments, it reads what other programs have left. */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { focus, groupTests, runLimited, runAsAsked, newFolder, record, countRecords } = require('./split-tests.cjs');

const { INQUEST_LLVM_COV, INQUEST_RUST_CACHE, INQUEST_TRACE_ROOT, LLVM_PROFILE_FILE } = process.env;
const EXTENSION = '.lcov';
/** Processes for one test program, and for all together. Reading each one's profile costs far more than most tests do. */
const MAX = { tests: 24, groups: 6, runs: 80 };

const [program, ...args] = process.argv.slice(2);
const root = fs.realpathSync(INQUEST_TRACE_ROOT);

function otherPrograms() {
  const list = path.join(INQUEST_RUST_CACHE, 'programs');
  return fs.existsSync(list) ? fs.readFileSync(list, 'utf8').split('\n').filter(fs.existsSync) : [];
}

/** Records the lines that the raw profiles in a folder have seen run. */
function recordCounters(folder, test) {
  const raw = fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : [];
  if (raw.length === 0) return;
  const merged = path.join(folder, 'merged');
  const profdata = INQUEST_LLVM_COV.replace(/llvm-cov(?=[^/]*$)/, 'llvm-profdata');
  spawnSync(profdata, ['merge', '--sparse', '--failure-mode=all', `--output=${merged}`, ...raw]);
  // Each program writes a profile of its own, so a single one is that of the program that was started.
  const objects =
    program && raw.length === 1 ? [program] : new Set([...(program ? [program] : []), ...otherPrograms()]);
  const executed = focus && Object.keys(focus.lines).filter((file) => file.endsWith('.rs'));
  const files = executed?.map((file) => path.join(root, file)) ?? [root];
  const [first, ...others] = objects;
  if (!first) return;
  const options = ['--format=lcov', '--skip-functions', '--num-threads=1', `--instr-profile=${merged}`];
  const { stdout } = spawnSync(
    INQUEST_LLVM_COV,
    ['export', ...options, first, ...others.map((other) => `--object=${other}`), ...files],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  record(EXTENSION, test, (stdout ?? '').replace(/^DA:\d+,0\n/gm, '').replaceAll(`SF:${root}/`, 'SF:'));
}

function counted(run) {
  const folder = newFolder();
  const result = run({ LLVM_PROFILE_FILE: path.join(folder, '%m.profraw') }, (test) => recordCounters(folder, test));
  fs.rmSync(folder, { recursive: true });
  return result;
}

function traceEachTest() {
  const { output } = counted((env) => runLimited(program, ['--list', '--format=terse'], env));
  const tests = [...output.matchAll(/^(.+): test$/gm)].map(([, name]) => name);
  const left = MAX.runs - countRecords(EXTENSION);
  for (const group of groupTests(tests, { alone: Math.min(MAX.tests, left), groups: left > 0 ? MAX.groups : 1 })) {
    counted((env, keep) => {
      if (runLimited(program, ['--exact', ...group], env).passed) keep({ file: null, passed: true });
    });
  }
}

if (!program) {
  if (INQUEST_LLVM_COV && !focus) recordCounters(path.dirname(LLVM_PROFILE_FILE), null);
} else if (focus && path.basename(path.dirname(program)) === 'deps') traceEachTest();
else {
  counted((env, keep) => {
    process.exitCode = runAsAsked(program, args, env);
    if (!focus) keep(null);
  });
}
