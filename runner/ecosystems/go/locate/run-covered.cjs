/** The go command starts each program through this one. With no arguments, it reads what other programs have left. */
const fs = require('node:fs');
const path = require('node:path');
const {
  focus,
  nearestFirst,
  groupTests,
  runLimited,
  runAsAsked,
  newFolder,
  record,
  countRecords,
} = require('./split-tests.cjs');

const EXTENSION = '.gocover';
/** Processes for one package's tests, for the cases of one of them, and for all packages together. */
const MAX = { tests: 60, groups: 6, cases: 40, runs: 300 };

const [program, ...args] = process.argv.slice(2);

/** Calls `run` with the flags that make a test program write a profile, and gives that without the blocks that never ran. */
function profiled(run) {
  const folder = newFolder();
  const file = path.join(folder, 'profile');
  // The profile sums up all the counters in this folder, so each run needs its own. Go before 1.20 has no such flag.
  const own = args.some((arg) => arg.startsWith('-test.gocoverdir')) ? [`-test.gocoverdir=${folder}`] : [];
  const result = run([...own, `-test.coverprofile=${file}`], file);
  const profile = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replace(/^.* 0\n/gm, '') : '';
  fs.rmSync(folder, { recursive: true });
  return { result, profile };
}

const literally = (name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function runTests(names) {
  const pattern =
    names.length > 1
      ? `^(${names.join('|')})$`
      : names[0]
          .split('/')
          .map((part) => `^${literally(part)}$`)
          .join('/');
  return profiled((flags) => runLimited(program, [...args, ...flags, '-test.v=true', `-test.run=${pattern}`]));
}

/** The subtests that passed and have none of their own. */
function casesIn(output) {
  const names = [...output.matchAll(/^\s+--- PASS: (\S+)/gm)].map(([, name]) => name);
  const parents = new Set(names.map((name) => path.posix.dirname(name)));
  return names.filter((name) => !parents.has(name));
}

function traceEachTest() {
  const texts = fs
    .readdirSync('.')
    .flatMap((name) => (name.endsWith('_test.go') ? [[name, fs.readFileSync(name, 'utf8')]] : []));
  const root = fs.realpathSync(process.env.INQUEST_TRACE_ROOT);
  function keep(test, { result, profile }) {
    const [file] = (test && texts.find(([, text]) => text.includes(`func ${test}(`))) || [];
    if (result.passed) record(EXTENSION, { file: file ? path.relative(root, file) : null, passed: true }, profile);
  }
  const left = () => MAX.runs - countRecords(EXTENSION);
  const tests = runLimited(program, ['-test.list=.']).output.match(/^(?:Test|Example|Fuzz)\S*$/gm) ?? [];
  for (const group of groupTests(tests, { alone: Math.min(MAX.tests, left()), groups: MAX.groups })) {
    const run = runTests(group);
    const test = group.length === 1 ? group[0] : null;
    const cases = test ? casesIn(run.result.output) : [];
    const apart = cases.length > 1 ? nearestFirst(cases).slice(0, Math.min(MAX.cases, Math.max(0, left() / 3))) : [];
    for (const name of apart) keep(test, runTests([name]));
    if (apart.length === 0 || apart.length < cases.length) keep(test, run);
  }
}

if (!program) {
  const counters = process.env.GOCOVERDIR;
  if (counters && fs.readdirSync(counters).length > 0) {
    const convert = (_, file) =>
      runAsAsked('go', ['tool', 'covdata', 'textfmt', `-i=${counters}`, `-o=${file}`], { GOFLAGS: '' });
    record(EXTENSION, null, profiled(convert).profile);
  }
} else if (!program.endsWith('.test')) process.exitCode = runAsAsked(program, args);
else if (focus) traceEachTest();
else {
  const { result, profile } = profiled((flags) => runAsAsked(program, [...args, ...flags]));
  record(EXTENSION, null, profile);
  process.exitCode = result;
}
