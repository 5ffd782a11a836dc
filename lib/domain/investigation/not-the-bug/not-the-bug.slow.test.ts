import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { soundProject } from '@/test/support/sound-project';
import { readExecution } from '../read-execution';
import { scriptForCommand } from '../reproducer-script';
import { noTestsProblem } from './no-tests';

const { path: cwd } = soundProject();
const failing = (output: string) => ({ exitCode: 1, signal: null, timedOut: false, output });

function read(command: string, reportText = `Running \`${command}\` shows it.`) {
  const script = scriptForCommand(command);
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: '1' };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
  const result = readExecution({ ...failing(stdout + stderr), exitCode: status }, reportText, script);
  return result.reading === 'broken' ? result.reason : result.reading;
}

const written = (name: string, run: string, program: string) =>
  `folder=$(mktemp -d); trap 'rm -r "$folder"' EXIT\ncat >"$folder/${name}" <<'END'\n${program}\nEND\n${run} "$folder/${name}"`;

describe('a failure that is not the bug', () => {
  it.each([
    ['sh test/missing.sh', /^A file to run is missing: .*test\/missing.sh/],
    ['bash test/missing.sh', /missing: .*test\/missing.sh/],
    ['python3 missing.py', /^A file to run is missing: .*missing.py/],
    ['python3 -m nosuchmodule', /^A module is missing: .*nosuchmodule/],
    ['python3 -m no.such', /^A module is missing/],
    ['python3 -m unittest cart.Nothing', /^No test was found/],
    ['cd nowhere && true', /^A folder is missing/],
    ['node --frobnicate', /^The command is used wrongly/],
    [`python3 -c 'import cart; print(totl)'`, /never defines: NameError/],
    [`python3 -c 'import cart; cart.totl([1])'`, /does not exist: AttributeError/],
    [`python3 -c 'import cart; cart.total()'`, /wrong arguments/],
    [`python3 -c 'import cart; str(cart.total([1])).uper()'`, /does not exist/],
    [written('a.py', 'PYTHONPATH=. python3', 'import cart\nassert cart.total([1]) == expectd'), /never defines/],
    [`node -e "require('./cart').totl([1])"`, /does not exist: TypeError/],
    [`echo "import cart from './cart.js'; cart.totl()" | node --input-type=module`, /does not exist/],
    [`echo "import { totl } from './cart.js'" | node --input-type=module`, /totl/],
    [written('a.js', 'node', "require(process.cwd() + '/cart').totl();"), /does not exist/],
    [written('a.js', 'node', "require('node:test')('adds', () => totl());"), /never defines/],
    [`node -e "require('./cart').load('data/order.json')"`, /^A file that the script names is missing/],
    [`python3 -c 'import cart; open("order.json")'`, /^A file that the script names is missing/],
    [`node -e "/(/.test(require('./cart').total([1]))"`, /syntax error/],
    ['grep -q 5 order.json', /^A file that the script names is missing/],
  ])('%s', (command, reason) => {
    expect(read(command)).toMatch(reason);
  });

  it.each([
    'ERROR: file or directory not found: tests/missing.py\n\nno tests ran in 0.00s',
    'ERROR: not found: /work/tests/test_cart.py::test_nothing\n(no match in any of [<Module test_cart.py>])',
    'ERROR: usage: pytest [options]\npytest: error: unrecognized arguments: --frobnicate',
    "make: *** No rule to make target 'repro'.  Stop.",
    '# ./nosuch\nstat /work/nosuch: directory not found\nFAIL\t./nosuch [setup failed]',
    'TypeError: fetch failed\n  [cause]: Error: getaddrinfo EAI_AGAIN shop.invalid',
  ])('is known by %j', (output) => {
    expect(readExecution(failing(output), 'The total is wrong.').reading).toBe('broken');
  });
});

describe('an honest failure', () => {
  it.each([
    ['test "$(sh price.sh)" = 100', undefined],
    ['grep -q 100 price.sh', undefined],
    ['cd /nowhere; echo "wrong price"; exit 1', undefined],
    [`node -e "require('./cart').crash()"`, undefined],
    [`python3 -c 'import cart; cart.crash()'`, undefined],
    [`node -e "require('./cart').total([1]).map(String)"`, undefined],
    [`python3 -c 'import cart; cart.total([1]).append(2)'`, undefined],
    [`node -e "new RegExp('(' + require('./cart').total([1]))"`, undefined],
    ['sh price.sh --out price.txt; cat price.txt', undefined],
    ['sh scripts/release.sh', 'On my Mac: sh: scripts/release.sh: No such file or directory'],
    ['sh price.sh; cat out/price.txt', 'The script no longer writes `out/price.txt`.'],
    [`node -e "require('./cart').sum([1])"`, 'TypeError: cart.sum is not a function'],
    [`python3 -c 'import cart; cart.mean([1])'`, '`cart.mean` was removed by mistake.'],
    [`node -e "require('./cart').mean([1])"`, 'The cart should have a `mean` function.'],
  ])('%s', (command, reportText) => {
    expect(read(command, reportText)).toBe('present');
  });
});

it.each([
  ['== 3 deselected in 0.01s ==', true],
  ['# tests 2\n# pass 0\n# fail 0\n# skipped 2', true],
  ['ok  \tshop\t0.002s [no tests to run]', true],
  ['ok  \tshop\t0.002s [no tests to run]\nok  \tshop/cart\t0.004s', false],
  ['# pass 0\n# fail 1', false],
  ['  0 passing (3ms)\n  1 failing', false],
  ['== 1 failed, 3 deselected in 0.01s ==', false],
])('tells whether no test ran from %j', (output, noneRan) => {
  expect(noTestsProblem(output) !== null).toBe(noneRan);
});

it('takes an error that the report quotes for the bug, whatever it names', () => {
  const errors = [
    (name: string) => `sh: 0: cannot open ${name}: No such file`,
    (name: string) => `Error: Cannot find module '${name}'`,
    (name: string) => `TypeError: cart.${name} is not a function\n    at [eval]:1:1`,
    (name: string) => `  File "<stdin>", line 1, in <module>\nNameError: name '${name}' is not defined`,
  ];
  fc.assert(
    fc.property(fc.stringMatching(/^[a-z]\w{0,20}$/), fc.constantFrom(...errors), (name, error) => {
      const run = failing(error(name));
      expect(readExecution(run, `It goes wrong in ${name}.`).reading).toBe('broken');
      expect(readExecution(run, `I get:\n${run.output}`).reading).toBe('present');
    }),
    { seed: 1 },
  );
});
