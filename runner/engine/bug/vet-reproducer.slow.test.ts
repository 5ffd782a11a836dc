import { describe, expect, it } from 'vitest';
import { freePort } from '@/cli/ports';
import { scriptForCommand } from '@/lib/domain/investigation/reproducer-script';
import { doJob, issueWith } from '@/test/support/jobs';
import { hasPytest } from '@/test/support/proof';
import { soundProject } from '@/test/support/sound-project';

const repository = soundProject();
const tool = (flag: string) => `import argparse
parser = argparse.ArgumentParser()
parser.add_argument('${flag}')
parser.parse_args()
`;
repository.commit('Add a tool', { 'tool.py': tool('--add') });
repository.commit('Add a shop', {
  'tool.py': tool('--sum'),
  'shop.js': 'exports.find = () => undefined;\nexports.each = () => 0;\n',
  'shop.py': 'def dump():\n    return "three"\n\ndef fill(order):\n    return 0\n',
});
const python = (...lines: string[]) => `python3 - <<'END'\n${lines.join('\n')}\nEND\n`;
const node = (...lines: string[]) => `node - <<'END'\n${lines.join('\n')}\nEND\n`;
const pythonCatching = (step: string) =>
  python(
    'import cart, json, sys',
    'try:',
    `    ${step}`,
    'except Exception as e:',
    "    print('FAIL:', e); sys.exit(1)",
  );
const nodeCatching = (step: string) =>
  node(
    "const cart = require('./cart');",
    `try { ${step} } catch (e) { console.log('FAIL:', e.message); process.exit(1); }`,
  );
const pythonRunning = (command: string) =>
  python(
    'import subprocess',
    `o = subprocess.run('${command}'.split(), capture_output=True)`,
    "assert o.stdout == b'3'",
  );
const nodeRunning = (file: string) =>
  node(`require('assert').equal(require('child_process').spawnSync('sh', ['${file}']).stdout + '', '3');`);

const port = await freePort();
const SERVER = `require('http').createServer((_, reply) => reply.end('999')).listen(${port})`;
const app = { command: `node -e "${SERVER}"`, ready: `http://127.0.0.1:${port}/` };

async function reproduced(script: string, { description = 'It is wrong.', settings = {} } = {}) {
  const { result, runs } = await doJob(repository, 'reproduce', {
    script,
    issue: issueWith({ description }),
    project: { settings: { setup: '', test: '', ...settings } },
  });
  const readings = runs.filter(({ id }) => result.runIds.includes(id)).flatMap(({ reading }) => reading ?? []);
  return { problem: result.problem, readings: [...new Set(readings)] };
}

describe('in a repository with no bug', () => {
  it.each([
    ['a missing script', scriptForCommand('sh test/missing.sh'), /A file to run is missing/],
    ['a silent request to nothing', `curl -s http://127.0.0.1:${port}/ 2>/dev/null | grep -q 100`, /Nothing answered/],
    ['a submodule that was not fetched', `node -e "require('./cart').rates()"`, /submodule vendor\/rates/],
    ['a filter that matches no test', scriptForCommand('python3 -m unittest -k nothing cart'), /No test ran/],
    ['any tool that is used wrongly', scriptForCommand('fold --frobnicate price.sh'), /same way without.*frobnicate/],
    ['a filter that is used wrongly', 'sh price.sh | grep -q --frobnicate 100 || exit 1', /used wrongly: grep/],
    [
      'a crash before the call',
      `node -e "const c = require('./cart'); c.crash(JSON.parse('[1,]'))"`,
      /before it calls/,
    ],
    ['the same in Python', `python3 -c "import cart; print({'items': 1}['itm'])"`, /before it calls.*KeyError/],
    [
      'a crash of its own after the call',
      python('import cart, json', 'r = cart.total([1, 2])', 'assert r == json.loads("three")'),
      /no part in: .*JSONDecodeError/,
    ],
    [
      'a field of its own undefined value',
      node("const r = require('./cart').total([1]);", 'const want = undefined;', 'console.log(r === want.wrong);'),
      /no part in: TypeError/,
    ],
    [
      'a crash of its own that it catches',
      pythonCatching('assert cart.total([1]) == int("one")'),
      /no part in: ValueError/,
    ],
    [
      'an undefined name that it catches',
      pythonCatching('assert cart.total([1]) == expectd'),
      /never defines: NameError/,
    ],
    ['a mistyped method that it catches', nodeCatching('cart.totl([1]);'), /does not exist: TypeError/],
    ['a flag that the project never had', 'python3 tool.py --summ 3 | grep -q 3', /never had: .*--summ/],
    [
      'a missing script whose output Python captures',
      pythonRunning('python3 tools/missing.py'),
      /same way.*missing.py/,
    ],
    ['a missing script whose output Node.js captures', nodeRunning('missing.sh'), /same way.*missing.sh/],
    ['a missing script that is silenced', 'sh missing.sh 2>/dev/null | grep -q 3', /same way.*missing.sh/],
  ])('%s is broken', async (_, script, problem) => {
    expect(await reproduced(script)).toEqual({ problem: expect.stringMatching(problem), readings: ['broken'] });
  });

  it.skipIf(!hasPytest)('a test file that pytest does not find is broken', async () => {
    const problem = expect.stringMatching(/^A test file is missing: .*tests\/missing.py/);
    expect(await reproduced(scriptForCommand('python3 -m pytest tests/missing.py'))).toEqual({
      problem,
      readings: ['broken'],
    });
  });

  it('a mistake of the script is broken even if the report quotes it', async () => {
    const { problem } = await reproduced(`python3 -c 'totl()'`, { description: "name 'totl' is not defined" });
    expect(problem).toMatch(/same way without the project's files: NameError/);
  });
});

it.each([
  ['says nothing', 'test "$(sh price.sh 2>/dev/null)" = 100', {}],
  ['gives its own verdict', 'sh price.sh 2>&1 | grep -q 100 || { echo "error: not 100"; exit 1; }', {}],
  ['ends in an error of the project', `node -e "require('./cart').crash()"`, {}],
  ['crashes on what the project gave it', `node -e "JSON.parse(require('./cart').total([]).x)"`, {}],
  ['gets a wrong answer from the app', `curl -s http://127.0.0.1:${port}/ | grep -q 100`, { app }],
  ['reads a field of what the project did not find', node("const r = require('./shop').find();", 'r.total;'), {}],
  ['parses bad JSON of the project', python('import shop, json', 'r = shop.dump()', 'assert 3 == json.loads(r)'), {}],
  ['catches an undefined name of the project', pythonCatching('cart.crash()'), {}],
  ['catches a mistyped method of the project', nodeCatching('cart.crash();'), {}],
  ['prints its own failure', pythonCatching('assert cart.total([1]) == 2, "not 2"'), {}],
  ['uses a flag that the project has lost', 'python3 tool.py --add 3 | grep -q 3', {}],
  ['captures a wrong answer in Python', pythonRunning('sh price.sh'), {}],
  ['captures a wrong answer in Node.js', nodeRunning('price.sh'), {}],
  ['silences a step that it can do without', 'sh missing.sh 2>/dev/null; sh price.sh | grep -q 3', {}],
])('a reproducer that %s shows the bug', async (_, script, settings) => {
  expect(await reproduced(script, { settings })).toEqual({ problem: null, readings: ['present'] });
});

it.each([
  ['The tool refuses the flag for a product.', 'python3 tool.py --times 3 | grep -q 3'],
  ['`--times` does not work.', 'python3 tool.py --times 3 | grep -q 3'],
  ['tools/missing.py was deleted.', pythonRunning('python3 tools/missing.py')],
  ['`cart.mean` is missing.', pythonCatching('cart.mean([1])')],
])('what the report tells of is the bug: %s', async (description, script) => {
  expect(await reproduced(script, { description })).toEqual({ problem: null, readings: ['present'] });
});
