import { expect, it } from 'vitest';
import { scriptForCommand } from '@/lib/domain/investigation/reproducer-script';
import { useProject } from '@/test/support/reproduce';

const project = useProject(
  () => ({
    'cart.js': `exports.total = (prices) => prices.reduce((sum, price) => sum + price, 0);
exports.find = () => undefined;
exports.each = () => 0;
exports.events = () => [{ kind: 'end' }];
exports.crash = () => exports.totl();
exports.attempt = (work) => { try { work(); } catch {} return 'done'; };
`,
    'cart.py': `def total(prices):
    return sum(prices)

def find():
    return None

def crash():
    return totl
`,
  }),
  { setup: '', test: '' },
);

const python = (...lines: string[]) => `python3 - <<'END'\nimport cart, json, sys\n${lines.join('\n')}\nEND\n`;
const node = (...lines: string[]) => `node - <<'END'\nconst cart = require('./cart');\n${lines.join('\n')}\nEND\n`;
const FAIL = "console.log('FAIL'); process.exit(1);";
const nodeWrapped = (step: string) => node(`try { ${step} } catch { ${FAIL} }`);
const pythonWrapped = (step: string) => python('try:', `    ${step}`, 'except Exception:', "    sys.exit('FAIL')");
const nodeChild = (code: string) =>
  node(
    `require('child_process').execFile('node', ['-p', "${code}"], (_, out) => require('assert').equal(out, '3\\n'));`,
  );
const pythonChild = (...command: string[]) =>
  python(
    'import asyncio',
    'async def main():',
    `    child = await asyncio.create_subprocess_exec(${command.map((word) => `"${word}"`)}, stdout=-1, stderr=-1)`,
    "    assert (await child.communicate())[0] == b'3\\n'",
    'asyncio.run(main())',
  );

const [NO_NAME, NO_MEMBER, OWN_STEP] = [/never defines/, /does not exist/, /no part in/];

it.each([
  ['node -e', `node -e 'const r = require("./cart").total([1]); const want = null; r === want.sum'`, OWN_STEP],
  ['node -p', scriptForCommand(`node -p "let want; require('./cart').total([1]) === want.sum"`), OWN_STEP],
  ['python3 -c', `python3 -c 'import cart; r = cart.total([1]); assert r == "1" + 1'`, OWN_STEP],
  ['node -e, with a mistyped name', `node -e 'require("./cart").total([1]) === expectd'`, NO_NAME],
  ['a command that wraps a here-document', scriptForCommand(python('r = cart.total([1])', 'int("one")')), OWN_STEP],
  [
    'a file that the script writes',
    "cat >check.js <<'END'\nconst r = require('./cart').total([1]);\nJSON.parse('{');\nEND\nnode check.js\n",
    OWN_STEP,
  ],
  [
    'a step after a branch',
    node(`if (cart.total([1]) !== 1) { ${FAIL} }`, 'const want = null;', 'want.sum;'),
    OWN_STEP,
  ],
  ['the same in Python', python('if cart.total([1]) != 1:', '    raise ValueError()', '{}["sum"]'), OWN_STEP],
  ['a step after a loop', python('for n in (1, 2):', '    cart.total([n])', '{}["sum"]'), OWN_STEP],
  ['a step after a bare call', node('cart.total([1]);', 'const want = null;', 'want.sum;'), OWN_STEP],
  ['a step in a branch', python('r = cart.total([1])', 'if r:', '    assert r == json.loads("one")'), OWN_STEP],
  ['a step in a function', python('def main():', '    r = cart.total([1])', '    "1" + 1', 'main()'), OWN_STEP],
  [
    'a step in an async function',
    node('const want = null;', '(async () => {', '  const r = await cart.total([1]);', '  r === want.sum;', '})();'),
    OWN_STEP,
  ],
  ['a wrapper that prints FAIL', nodeWrapped('cart.total([1]); cart.totl([1]);'), NO_MEMBER],
  ['the same in Python', pythonWrapped('assert cart.total([1]) == expectd'), NO_NAME],
  ['a wrapper around a crash of its own', pythonWrapped('assert cart.total([1]) == int("one")'), OWN_STEP],
  ['the same in Node.js', nodeWrapped("cart.total([1]) === JSON.parse('{');"), OWN_STEP],
  ['a promise that is caught', node(`(async () => cart.totl([1]))().catch(() => { ${FAIL} });`), NO_MEMBER],
  [
    'a check that is cut short',
    node('let ok;', 'try { ok = cart.total([1]) === expectd; } catch {}', `if (!ok) { ${FAIL} }`),
    NO_NAME,
  ],
  [
    'a result that never comes',
    node('let r;', 'try { r = cart.totl([1]); } catch {}', `if (r !== 1) { ${FAIL} }`),
    NO_MEMBER,
  ],
  ['a wrapper in the shell', `python3 -c 'import cart; cart.totl()' >log 2>&1 || { echo FAIL; exit 1; }`, NO_MEMBER],
  ['an asynchronous child', nodeChild("require('./cart').totl([3])"), NO_MEMBER],
  ['the same in Python', pythonChild('python3', '-c', 'import cart; print(cart.total(prices))'), NO_NAME],
  ['a step of an asynchronous child', nodeChild("let want; require('./cart').total([3]) + want.tax"), OWN_STEP],
  [
    'the name of a file that a child runs',
    `node -e "require('child_process').exec('sh missing.sh', (_, out) => require('assert').equal(out, '3'))"`,
    /same way.*missing.sh/,
  ],
  ['the same in Python', pythonChild('sh', 'missing.sh').replace('cart, ', ''), /same way.*missing.sh/],
])('a mistake in %s makes a reproducer broken', async (_, script, problem) => {
  expect(await project.vetted(script)).toMatch(problem);
});

it.each([
  ['crashes on undefined, with -e', `node -e 'const r = require("./cart").find(); r.sum'`],
  ['crashes on None, with -c', `python3 -c 'import cart; r = cart.find(); r["sum"]'`],
  [
    'crashes on what the shell put in',
    `out=$(node -p 'require("./cart").find()'); node -e "process.cwd(); JSON.parse('$out')"`,
  ],
  ['crashes on undefined after a branch', node('const r = cart.find();', `if (r === null) { ${FAIL} }`, 'r.sum;')],
  ['crashes on None in a function', python('def main():', '    r = cart.find()', '    r["sum"]', 'main()')],
  ['crashes on undefined in a wrapper', nodeWrapped('cart.find().sum;')],
  ['gets no list in a wrapper', nodeWrapped('const rows = cart.each(); rows.map(String);')],
  ['crashes on None in a wrapper', pythonWrapped('cart.find().sum')],
  ['crashes on undefined in a child', nodeChild("require('./cart').find().sum")],
  ['misses what a branch was to set', node('let want;', 'if (cart.find()) { want = {}; }', 'want.sum;')],
  [
    'misses what an earlier turn of a loop was to set',
    node(
      'let start;',
      'for (const e of cart.events()) {',
      "  if (e.kind === 'end') { start.at; }",
      '  start = e;',
      '}',
    ),
  ],
  ['wraps a mistake of the project', pythonWrapped('cart.crash()')],
  ['runs a mistake of the project in a child', nodeChild("require('./cart').crash()")],
  ['gets a wrong answer from a child', pythonChild('python3', '-c', 'import cart; print(cart.total([4]))')],
  [
    'tidies up with a method that may be missing',
    node('const r = cart.total([1]);', 'try { cart.close(); } catch {}', `if (r !== 2) { ${FAIL} }`),
  ],
  [
    'falls back on an older name',
    python('try:', '    r = cart.sum([1])', 'except Exception:', '    r = cart.total([1])', 'sys.exit(r != 2)'),
  ],
  [
    'makes a mistake on purpose',
    node("require('assert').throws(() => cart.secret());", `if (cart.total([1]) !== 2) { ${FAIL} }`),
  ],
  ['hands the project a mistake', node(`if (cart.attempt(() => nothing()) !== 'failed') { ${FAIL} }`)],
  ['is a module', `node - <<'END'\nimport cart from './cart.js';\nif (cart.total([1]) !== 2) { ${FAIL} }\nEND\n`],
])('a reproducer that %s shows the bug', async (_, script) => {
  expect(await project.vetted(script)).toBe('present');
});

it.each([
  ['`cart.mean` is missing.', nodeWrapped('cart.mean([1]);')],
  ['The cart should have a `mean` function.', pythonWrapped('cart.mean([1])')],
  ['There is no cart.mean().', nodeChild("require('./cart').mean([3])")],
])('a hidden error that the report tells of is the bug: %s', async (report, script) => {
  expect(await project.vetted(script, report)).toBe('present');
});
