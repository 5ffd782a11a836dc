import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { Proposal } from '@/lib/contracts/evidence';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { propose } from '../propose';

/** For these small programs: enough to try the likeliest templates too, and only enough to find the undos. */
const WORK = { search: 12_000, undosOnly: 300 };

const indented = (lines, margin) => lines.map((line) => `${margin}${line}\n`).join('');
const heredoc = (command, ...lines) => `#!/bin/sh\n${command} - <<'END'\n${lines.join('\n')}\nEND\n`;
const js = (head, ...lines) => ({ 'index.js': `exports.run = (${head}) => {\n${indented(lines, '  ')}};\n` });
const py = (head, ...lines) => ({ 'app.py': `def run(${head}):\n${indented(lines, '    ')}` });
const sh = (...lines) => ({ run: `#!/bin/sh\n${indented(lines, '')}` });
const nodeGives = (args, expected) =>
  heredoc(
    'node',
    "const assert = require('assert');",
    "const { run } = require('./');",
    `assert.deepStrictEqual(run(${args}), ${expected});`,
  );
const pythonGives = (args, expected) => heredoc('python3', 'from app import run', `assert run(${args}) == ${expected}`);
const nodeTest = (name, check) => ({
  'test/run.test.js': `const { test } = require('node:test');\nconst assert = require('assert');\nconst { run } = require('..');\ntest('${name}', () => { ${check} });\n`,
});

/** Each option as the lines that it adds and removes, with what is said of it. */
async function optionsFor({ good, message, bad, later = {}, script, work = WORK.search }) {
  const repository = createRepository();
  const parent = repository.commit('Start', good);
  const sha = repository.commit(message, bad);
  repository.commit('Move on', later);
  const job = {
    issue: { report: { title: 'A wrong result', description: '' } },
    reproducer: { script, failures: 3, total: 3, output: '', regressionTest: null },
    culprit: { commit: { sha }, parent },
    suspects: [],
    diagnosis: { at: null, confidence: 'low' },
    maxOptions: 3,
    ruledOut: [],
  };
  const { proposals } = await withTestContext(repository.path, {}, (context) => propose(context, job, work));
  const options = proposals.map((proposal) => ({
    ...Proposal.parse(proposal),
    lines: proposal.patch.match(/^[-+](?![-+]{2}).*/gm).map((line) => line.replace(/^(.)\s*/, '$1')),
  }));
  for (const { stopgap, support } of options) if (stopgap) expect(support).toBeNull();
  return options;
}

function expectFixThenStopgap([fix, ...others], added, lost) {
  expect(fix).toMatchObject({
    lines: expect.arrayContaining([added]),
    stopgap: null,
    support: expect.stringContaining('It keeps what'),
  });
  expect(others.at(-1).stopgap).toMatch(lost);
}

describe('a culprit that added something, with no test of it', () => {
  it('has its guard narrowed to the missing values that it was for', async () => {
    const options = await optionsFor({
      good: js('price, quantity', 'return price * quantity;'),
      message: 'Refuse a missing quantity',
      bad: js(
        'price, quantity',
        '// A form may leave it out.',
        "if (!quantity) throw new Error('no quantity');",
        'return price * quantity;',
      ),
      script: nodeGives('5, 0', '0'),
    });
    expectFixThenStopgap(
      options,
      "+if (!quantity && quantity !== 0) throw new Error('no quantity');",
      /removes `if \(!quantity\).*Refuse a missing.*Today `run\(5, \w+\)` throws/,
    );
    expect(options.at(-1).lines).toEqual([
      '-// A form may leave it out.',
      "-if (!quantity) throw new Error('no quantity');",
    ]);
  });

  it('has its bound moved, in Python', async () => {
    const options = await optionsFor({
      good: py('stock, taken', 'return stock - taken'),
      message: 'Refuse to take more than there is',
      bad: py('stock, taken', 'if taken >= stock:', "    raise ValueError('not enough')", 'return stock - taken'),
      script: pythonGives('7, 7', '0'),
    });
    expectFixThenStopgap(
      options,
      '+if taken > stock:',
      /Today `run\(.*` throws `ValueError: not enough`; with this patch it gives `-/,
    );
  });

  it('has its check moved below the step that it needs', async () => {
    const check = "if (!/^[A-Z]+$/.test(code)) throw new Error('bad code');";
    const steps = ['code = code.trim();', 'code = code.toUpperCase();'];
    const options = await optionsFor({
      good: js('code', ...steps, 'return `coupon:${code}`;'),
      message: 'Validate coupon codes',
      bad: js('code', check, ...steps, 'return `coupon:${code}`;'),
      script: nodeGives("' save '", "'coupon:SAVE'"),
    });
    expectFixThenStopgap(options, `+${check}`, /throws `Error: bad code`/);
    expect(options[0].title).toBe('Change the order of the statements in index.js');
  });

  it('has its feature guarded, which only an input made from the added code reaches', async () => {
    const options = await optionsFor({
      good: js('order', 'let total = order.total;', 'return total;'),
      message: 'Give gold members 10 off',
      bad: js('order', 'let total = order.total;', "if (order.member.tier === 'gold') total -= 10;", 'return total;'),
      script: nodeGives('{ total: 80 }', '80'),
    });
    expectFixThenStopgap(
      options,
      "+if (order.member && order.member.tier === 'gold') total -= 10;",
      /"gold".* gives `70`; with this patch it gives `80`/,
    );
  });

  it('is only undone as a stopgap where no small edit keeps both, in Python', async () => {
    const options = await optionsFor({
      good: py('path', "return path.split('.')[0]"),
      message: 'Look names up in any letter case',
      bad: py('path', "return path.lower().split('.')[0]"),
      script: pythonGives("'Report.txt'", "'Report'"),
      work: WORK.undosOnly,
    });
    expect(options).toMatchObject([
      { stopgap: expect.stringMatching(/takes out logic that.*any letter case.*is not known/) },
    ]);
  });

  it('is not undone in disguise, by widening the part that it added to a pattern', async () => {
    const options = await optionsFor({
      good: js('text', 'return /^v\\d+$/.test(text);'),
      message: 'Check versions more closely',
      bad: js('text', 'return /^v[1-9]\\d*$/.test(text);'),
      script: nodeGives("'v0'", 'true'),
    });
    expect(options.filter(({ support }) => support)).toEqual([]);
    expect(options.at(-1)).toMatchObject({ lines: expect.arrayContaining(['+return /^v\\d+$/.test(text);']) });
    expect(options.at(-1).stopgap).toMatch(/not known/);
  });

  it('has no fix recommended for a wrong value, while no test shows which values were meant', async () => {
    const fixWith = async (tests) => {
      const [fix] = await optionsFor({
        good: js('total, off', 'total -= off;', 'return total;'),
        message: 'Cap the total',
        bad: { ...js('total, off', 'total = Math.min(total, 100);', 'total -= off;', 'return total;'), ...tests },
        script: nodeGives('120, 30', '90'),
        work: WORK.undosOnly,
      });
      expect(fix).toMatchObject({ title: 'Change the order of the statements in index.js', stopgap: null });
      return fix;
    };
    const unknown = expect.stringContaining('whether this keeps them is not known');
    expect(await fixWith({})).toMatchObject({ support: null, cons: expect.arrayContaining([unknown]) });
    const manifest = { 'package.json': '{ "scripts": { "test": "node --test" } }' };
    const tested = await fixWith({ ...manifest, ...nodeTest('caps', 'assert.equal(run(500, 0), 100);') });
    expect(tested.cons).not.toContainEqual(unknown);
  });

  it('is not switched off by a second option, where the first shows that it can stay', async () => {
    const fields = (separators) =>
      js('line', `const by = [${separators}].find((one) => line.includes(one)) ?? ',';`, 'return line.split(by);');
    const options = await optionsFor({
      good: fields("','"),
      message: 'Semicolon files from Excel',
      bad: fields("';', ','"),
      script: nodeGives("'x;y,z'", "['x;y', 'z']"),
    });
    const fixes = options.filter(({ stopgap }) => !stopgap).map(({ lines }) => lines.at(-1));
    expect(fixes.length).toBeGreaterThan(0);
    for (const line of fixes) expect(runInNewContext(`const line = 'a;b'; ${line.slice(1)} by`)).toBe(';');
  });

  it('is still a stopgap once a later commit has moved the addition out of sight', async () => {
    const options = await optionsFor({
      good: js('text', 'return text.trim();'),
      message: 'Shout',
      bad: js('text', 'return text.trim().toUpperCase();'),
      later: {
        ...js('text', "return require('./tidy')(text);"),
        'tidy.js': 'module.exports = (text) => text.trim().toUpperCase();\n',
      },
      script: `node -e "require('assert').equal(require('./').run('hi'), 'hi')"`,
      work: 6000,
    });
    expect(options[0].stopgap).toMatch(/“Shout”\) or a later commit added/);
  });

  it('is a stopgap too in a language whose inputs cannot be varied', async () => {
    const options = await optionsFor({
      good: sh('echo "hello $1"'),
      message: 'Refuse short names',
      bad: sh('if [ "$(printf %s "$1" | wc -c)" -lt 3 ]; then', '  exit 1', 'fi', 'echo "hello $1"'),
      script: './run Al',
    });
    expect(options).toMatchObject([
      { stopgap: expect.stringMatching(/^It removes `if.*No other input could be tried.*not known/) },
    ]);
  });
});

describe('a culprit that came with a test', () => {
  const guard = {
    good: { 'package.json': '{ "scripts": { "test": "node --test" } }', ...js('count', 'return `${count} left`;') },
    message: 'Refuse a negative count',
    bad: {
      ...js('count', "if (count <= 0) throw new RangeError('negative');", 'return `${count} left`;'),
      ...nodeTest('refuses', 'assert.throws(() => run(-3));'),
    },
  };

  it('is kept by that test where the reproducer cannot be varied', async () => {
    const [fix] = await optionsFor({ ...guard, script: `node -e "require('./').run(0)"` });
    expect(fix.lines).toContain("+if (count < 0) throw new RangeError('negative');");
    expect(fix.support).toMatch(/tests fail with that removed/);
  });

  it('has no fix recommended for a wrong value, where that test only shows that a whole rewrite is needed', async () => {
    const [fix] = await optionsFor({
      good: { ...guard.good, ...js('count', 'const text = String(count);', 'return text;') },
      message: 'Pad the count',
      bad: {
        ...js(
          'count',
          "const digits = [...`${count || ''}`];",
          "return count > 0 ? digits.join('').padStart(2) : digits.join('');",
        ),
        ...nodeTest('pads', "assert.equal(run(7), ' 7');"),
      },
      script: nodeGives('0', "'0'"),
    });
    expect(fix).toMatchObject({
      support: null,
      cons: expect.arrayContaining([expect.stringMatching(/wrote new logic/)]),
    });
  });

  it('is not undone unawares once that test is gone', async () => {
    const options = await optionsFor({
      good: js('text', 'return parseInt(text);'),
      message: 'Read amounts',
      bad: { ...js('text', 'return Number(text);'), ...nodeTest('reads cents', "assert.equal(run('1.5'), 1.5);") },
      later: { 'test/run.test.js': null },
      script: nodeGives("'12 EUR'", '12'),
      work: WORK.undosOnly,
    });
    const undo = options.find(({ lines }) => lines.includes('+return parseInt(text);'));
    expect(undo.stopgap).toMatch(/the test "reads cents" gives `1.5`; with this patch it gives `1`/);
  });
});

describe('a culprit that wrote code anew', () => {
  it('is not undone where that brings back the warning that it removed', async () => {
    const old =
      "import warnings\n\ndef split(text):\n    warnings.warn('use parts()', DeprecationWarning)\n    return text.split()\n\ndef parts(text):\n    return text.split(' ')\n";
    const app = (call) => ({ 'app.py': `import words\n\ndef run(text):\n    return len(words.${call}(text))\n` });
    const options = await optionsFor({
      good: { 'words.py': old, ...app('split') },
      message: 'Move to the new API',
      bad: app('parts'),
      script: `python3 -c "from app import run; assert run('a  b') == 2"`,
      work: WORK.undosOnly,
    });
    const undo = options.find(({ lines }) => lines.includes('+return len(words.split(text))'));
    expect(undo.stopgap).toMatch(/brings back a warning: `DeprecationWarning: use parts/);
  });

  it.each([
    ['Release 2.0.0', null],
    ['Simplify the count', expect.any(String)],
  ])('in %j is undone with the word that its purpose is not known', async (message, support) => {
    const [undo] = await optionsFor({
      good: js('text', 'return text.split(/ +/).length;'),
      message,
      bad: js('text', "return Array.from(text.matchAll(' ')).push(text);"),
      script: nodeGives("'a  b'", '2'),
      work: WORK.undosOnly,
    });
    expect(undo.lines).toContain('+return text.split(/ +/).length;');
    expect(undo.cons.join()).toMatch(/no run shows what the rewrite was for/);
    expect(undo.support).toEqual(support);
  });
});

describe('a culprit whose message says what it was for', () => {
  it.each([
    ['Keep 30 lines of the log', 'head -n 50', 'head -n 30', /takes back the value `30`/],
    ['Lower the limit', 'head -n 50', 'head -n 30', null],
    ['Tidy the script', 'head -n 50', 'head -n 30', null],
  ])('"%s", from `%s` to `%s`', async (message, good, bad, stopgap) => {
    const [undo] = await optionsFor({ good: sh(good), message, bad: sh(bad), script: 'seq 40 | ./run | grep -q 40' });
    expect(undo.stopgap).toEqual(stopgap && expect.stringMatching(stopgap));
  });

  it.each([
    ['Case-insensitive names', py('a', 'return a.strip()'), py('a', 'return a.lower()'), "'b '", "'b'"],
    [
      'Quote by default',
      py('a, quote=False', 'return repr(a) if quote else a'),
      py('a, quote=True', 'return repr(a) if quote else a'),
      "'b'",
      "'b'",
    ],
  ])('"%s" is not undone whole as if it were a slip', async (message, good, bad, input, expected) => {
    const options = await optionsFor({
      good,
      message,
      bad,
      script: pythonGives(input, expected),
      work: WORK.undosOnly,
    });
    expect(options.at(-1).stopgap).toMatch(/takes back all that/);
    expect(options.filter(({ support }) => support)).toEqual([]);
  });

  it.each(['Accept names with a hyphen', '2.0.0'])(
    'has several lines of %j undone only as a stopgap',
    async (message) => {
      const first = (test) => ['for name in names:', ...test, 'return None'];
      const [undo] = await optionsFor({
        good: {
          ...py('names', ...first(['    if name.isalpha():', '        return name.title()'])),
          'limit.py': 'MAX = 5\n',
        },
        message,
        bad: { ...py('names', ...first(['    return name.capitalize()'])), 'limit.py': 'MAX = len(range(9))\n' },
        script: `python3 -c "from app import run; assert run(['1', 'b']) == 'B'"`,
        work: WORK.undosOnly,
      });
      expect(undo).toMatchObject({
        support: null,
        stopgap: expect.stringMatching(/earlier logic in the place of `return name/),
      });
    },
  );

  it('is no plain slip where other statements take the place of its own', async () => {
    const [undo] = await optionsFor({
      good: { ...py('a, b', 'first = b', 'last = first', 'return last'), 'limit.py': 'MAX = 5\n' },
      message: 'Accept longer lists',
      bad: { ...py('a, b', 'last = a', 'return last'), 'limit.py': 'MAX = len(range(9))\n' },
      script: `python3 -c "from app import run; assert run(1, 2) == 2"`,
      work: WORK.undosOnly,
    });
    expect(undo).toMatchObject({ support: null, stopgap: expect.stringMatching(/earlier logic in the place of/) });
  });

  it('has no undo recommended for an error, where one name took the place of other logic', async () => {
    const show = (test) =>
      js(
        'value, options = {}',
        'const { custom = true } = options;',
        `if (${test}) return value.show();`,
        "return 'plain';",
      );
    const [undo] = await optionsFor({
      good: show("typeof value.show === 'function'"),
      message: '2.0.0',
      bad: show('custom'),
      script: nodeGives('{ id: 1 }', "'plain'"),
      work: WORK.undosOnly,
    });
    expect(undo.lines).toContain("+if (typeof value.show === 'function') return value.show();");
    expect(undo.support).toBeNull();
  });

  it('is not undone whole without a word, where it took a check out', async () => {
    const [undo] = await optionsFor({
      good: sh('[ -n "$1" ] || exit 1', 'echo "hello $1"'),
      message: 'Allow a greeting with no name',
      bad: sh('echo "hello $1"'),
      script: '! ./run ""',
    });
    expect(undo.stopgap).toMatch(/takes back all that .*Allow a greeting/);
  });
});

describe('a plain slip', () => {
  it('is undone alone, and recommended, beside a reworded message and a new price', async () => {
    const fee = (label, test, price) =>
      js(
        'total',
        `const label = '${label}';`,
        `const fee = total ${test} 50 ? 0 : ${price};`,
        'return { fee, note: fee ? label : null };',
      );
    const [fix] = await optionsFor({
      good: fee('Postage', '>=', 4),
      message: 'Reword the note',
      bad: fee('Shipping and handling', '>', 5),
      script: nodeGives('50', '{ fee: 0, note: null }'),
    });
    expect(fix).toMatchObject({
      lines: ['-const fee = total > 50 ? 0 : 5;', '+const fee = total >= 50 ? 0 : 5;'],
      stopgap: null,
    });
    expect(fix.support).not.toBeNull();
    expect(fix.cons.join()).not.toContain('rewrite');
  });

  it('is undone to the token where inputs cannot be varied', async () => {
    const fee = (message, test, price) =>
      sh(
        `[ -n "$1" ] || { echo "${message}" >&2; exit 2; }`,
        `if [ "$1" ${test} 50 ]; then echo 0; else echo ${price}; fi`,
      );
    const [fix] = await optionsFor({
      good: fee('no total', '-ge', 4),
      message: 'Say what is missing',
      bad: fee('Give the total of the order.', '-gt', 5),
      script: '[ "$(./run 50)" = 0 ]',
    });
    expect(fix).toMatchObject({
      lines: [expect.stringContaining('-gt'), '+if [ "$1" -ge 50 ]; then echo 0; else echo 5; fi'],
      stopgap: null,
    });
    expect(fix.support).toMatch(/smallest undo/);
  });
});

it('takes an edit that leaves an added minimum in place but idle for the stopgap that it is', async () => {
  const options = await optionsFor({
    good: js('amount', 'return amount * 0.05;'),
    message: 'Minimum fee for card payments',
    bad: js('amount', 'return Math.max(amount * 0.05, 1);'),
    script: nodeGives('0', '0'),
  });
  const dropsMinimum = options.filter(({ lines }) =>
    lines.some((line) => /^\+return (?:amount \* 0.05|.*, 0\));/.test(line)),
  );
  expect(dropsMinimum.length).toBeGreaterThan(0);
  expect(dropsMinimum.filter(({ stopgap }) => !stopgap)).toEqual([]);
});
