// Runs `go test` with -json, keeps the events, and prints what the command as written would have.
'use strict';
const { openResults, run } = require('../kit/standing-in.cjs');

const args = process.argv.slice(2);
/** -C must be the first flag, before or after the word "test". */
const pastFolder = (at) => at + (args[at] === '-C' ? 2 : args[at]?.startsWith('-C=') ? 1 : 0);
const verb = pastFolder(0);
const flags = [...(process.env.GOFLAGS ?? '').split(' '), ...args];
const has = (name) => flags.some((flag) => new RegExp(`^--?(?:test\\.)?(?:${name})(?:$|=(?!false$))`).test(flag));
const [wantsJson, isVerbose] = [has('json'), has('v')];
/** With no package named, Go shows what passing tests print too. */
const isLocal = !args.slice(verb + 1).some((word) => /^\.|^[\w-]+\.\w+\//.test(word));

/** For each package that is running, its tests and then its own lines. */
const running = new Map();

function printPackage({ tests, own }, failed) {
  const showsAll = failed || isLocal;
  const lines = [...tests].flatMap(([name, { output, ending }]) => {
    const said = output.split(/^/m).filter((line) => !line.startsWith('=== '));
    if (ending === 'pass' || ending === 'skip') return said.filter((line) => showsAll && !/^(?: {4}|--- )/.test(line));
    const indent = '    '.repeat(name.split('/').length - 1);
    const isHeading = (line) => line.trimStart().startsWith(`--- FAIL: ${name} `);
    return [
      ...said.filter(isHeading).map((line) => indent + line.trimStart()),
      ...said.filter((line) => !isHeading(line)),
    ];
  });
  process.stdout.write([...lines, ...own.filter((line) => showsAll || /^(?:ok|\?|)\s/.test(line))].join(''));
}

function print({ Action, Package, Test, Output = '' }) {
  if (Action === 'build-output') return void process.stderr.write(Output);
  if (isVerbose || !Package) return void process.stdout.write(Output);
  if (!running.has(Package)) running.set(Package, { tests: new Map(), own: [] });
  const state = running.get(Package);
  const hasEnded = ['pass', 'fail', 'skip'].includes(Action);
  if (Test) {
    const { output = '', ending } = state.tests.get(Test) ?? {};
    state.tests.set(Test, { output: output + Output, ending: hasEnded ? Action : ending });
  } else if (hasEnded) {
    printPackage(state, Action === 'fail');
    running.delete(Package);
  } else state.own.push(Output);
}

function eventIn(line) {
  try {
    return line.startsWith('{') ? JSON.parse(line) : null;
  } catch {
    return null;
  }
}

if (args[verb] !== 'test' || has('c|n|list|bench|fuzz|h|help')) run('go', args);
else {
  const keep = openResults('.go-test');
  // A pass from Go's cache is no run.
  args.splice(pastFolder(verb + 1), 0, '-json', ...(has('count') ? [] : ['-count=1']));
  const onLine = (line) => {
    keep(line);
    const event = wantsJson ? null : eventIn(line);
    if (event) print(event);
    else process.stdout.write(line + '\n');
  };
  run('go', args, onLine, () => running.forEach((state) => printPackage(state, true)));
}
