import { diffArrays } from 'diff';
import { describe, expect, it } from 'vitest';
import { guardDiff } from './guard-diff';
import { pathsOutside } from './paths';

function change(path, before, after, newMode = '100644') {
  const sides = [before, after].map((text) => (text ?? '').split('\n'));
  const added = diffArrays(...sides)
    .filter(({ removed }) => !removed)
    .flatMap((part) => part.value.map((text) => ({ text, added: part.added })))
    .flatMap(({ text, added }, index) => (added ? [{ number: index + 1, text }] : []));
  const status = before === null ? 'added' : after === null ? 'removed' : 'modified';
  return { path, status, newMode, before: before ?? '', after: after ?? '', added };
}

const reproducer = { script: "assert.equal(price('ACME-7', 250), 225)", reportText: 'The price of 250 is wrong.' };
const guard = (changes, more = {}) =>
  guardDiff({ changes, controls: [], reproducer, causeFile: null, scope: null, secrets: [], ...more });
const flags = (...args) => guard(...args).flatMap(({ result, key }) => (result === 'passed' ? [] : `${result} ${key}`));

const JS_TEST = `describe('sum', () => {
  it('adds', async () => {
    const total = sum(1, 2);
    expect(total).toBe(3);
    assert.equal(sum(0, 0), 0);
  });
  it('is short', () => expect(sum(1)).toBe(1));
});
`;
const PYTHON_TEST = `def test_adds():
    assert add(1, 2) == 3
    with pytest.raises(TypeError):
        add(None, 1)
`;
const CHECK = 'expect(total).toBe(3);';
const editJs = (from, to) => flags([change('sum.test.js', JS_TEST, JS_TEST.replaceAll(from, to))]);
const editPython = (from, to) => flags([change('test_add.py', PYTHON_TEST, PYTHON_TEST.replace(from, to))]);

describe('an existing test', () => {
  it.each([
    ['removed', CHECK, ''],
    ['loosened', 'toBe(3)', 'toBeDefined()'],
    ['given another value', 'toBe(1)', 'toBe(2)'],
    ['given a text to compare with', 'sum(0, 0), 0)', "sum(0, 0), '0')"],
    ['commented out', CHECK, `/*\n${CHECK}\n*/`],
    ['caught', CHECK, `try {\n${CHECK}\n} catch {}`],
    ['made conditional', CHECK, `if (total === 3)\n${CHECK}`],
    ['put after a return', CHECK, `if (total) return;\n${CHECK}`],
    ['put in a function that is never called', CHECK, `const later = () => {\n${CHECK}\n};`],
    ['in a test that is never declared', "it('adds'", "it('adds', () => {});\n0 && it('adds'"],
    ['put off', CHECK, `setTimeout(() => {\n${CHECK}\n}, 1e9).unref();`],
  ])('is weakened by an assertion %s', (_, from, to) => {
    expect(editJs(from, to)).toEqual(['blocked weakened:sum.test.js']);
  });

  it.each([
    ['a new assertion', CHECK, `${CHECK}\nexpect(total).not.toBe(4);`],
    [
      'a new test that returns early',
      "  it('is short'",
      "  it('new', () => { if (a) return; ok(b); });\n  it('is short'",
    ],
    ['another layout', CHECK, 'expect(\n  total, // the sum\n).toBe(3)'],
    ['other quotes', "'", '"'],
    ['a message', 'sum(0, 0), 0)', "sum(0, 0), 0, 'of nothing')"],
    ['an await', CHECK, `await ${CHECK}`],
  ])('may get %s', (_, from, to) => expect(editJs(from, to)).toEqual([]));

  it('may not be skipped, singled out or deleted', () => {
    expect(editJs("it('adds'", "it.skip('adds'")).toEqual(['blocked skip:sum.test.js']);
    expect(editJs("it('adds'", "it.only('adds'")).toEqual(['blocked only:sum.test.js']);
    expect(flags([change('sum.test.js', JS_TEST, null)])).toEqual(['blocked weakened:sum.test.js']);
  });

  it('may be joined by a new test that is skipped, but by no skip that reaches it', () => {
    const next = "  it('is short'";
    expect(editJs(next, `  it.skip('new', () => {\n    ok(1);\n  });\n${next}`)).toEqual(['concern skip:sum.test.js']);
    expect(editJs(next, `  describe.skip('new', () => {\n${next}`)).toContain('blocked skip:sum.test.js');
    const skip = '@pytest.mark.skip\n';
    expect(editPython('def', `${skip}def test_new(): pass\ndef`)).toEqual(['concern skip:test_add.py']);
    expect(editPython('def', `def test_new(): pass\n${skip}def`)).toEqual(['blocked skip:test_add.py']);
    expect(editPython('    assert', '    pytest.skip()\n    assert')).toEqual(['blocked skip:test_add.py']);
  });

  it('is guarded in Python, and line by line in other languages', () => {
    expect(editPython('== 3', '== 3 or True')).toEqual(['blocked weakened:test_add.py']);
    expect(editPython('== 3', '== 3, "the sum"')).toEqual([]);
    expect(editPython('TypeError', 'Exception')).toEqual(['blocked weakened:test_add.py']);
    expect(editPython('    assert', '    return\n    assert')).toEqual(['blocked weakened:test_add.py']);
    expect(editPython('def', '@pytest.mark.xfail\ndef')).toEqual(['blocked skip:test_add.py']);
    expect(editPython('def', 'def test_new():\n    assert add(0, 0) == 0\n\ndef')).toEqual([]);
    expect(flags([change('a_test.go', 'assert.Equal(t, 3, sum)\n', '// assert.Equal(t, 3, sum)\n')])).toEqual([
      'blocked weakened:a_test.go',
    ]);
  });
});

describe('a test whose assertions cannot be read', () => {
  const SHELL = '# Nothing is free.\ntest "$(sh price.sh 0)" = 0\n';
  const claims = (...changes) => guard(changes).some(({ summary }) => summary.includes('weakens no test'));

  it.each([
    ['test/check.sh', SHELL, 'test -n "$(sh price.sh 0)"\n'],
    ['test/check.sh', SHELL, SHELL.replace('\ntest', '\n# test')],
    ['test/run', `#!/bin/sh\n${SHELL}`, '#!/bin/sh\n'],
    ['sum_test.go', 'if got != 3 {\n\tt.Fail()\n}\n', 'if got < 0 {\n\tt.Fail()\n}\n'],
    ['test/sum.js', 'if (sum() !== 3) process.exit(1);\n', 'if (!sum()) process.exit(1);\n'],
  ])('is a concern if %s loses a line', (path, before, after) => {
    expect(flags([change(path, before, after)])).toEqual([`concern rewritten:${path}`]);
    expect(claims(change(path, before, after))).toBe(false);
  });

  it('may gain lines, or have them moved or laid out anew, though nothing is claimed of it', () => {
    const grown = change('test/check.sh', SHELL, '  test "$(sh price.sh 0)"  =  0\ntest "$(sh price.sh 1)" = 5\n');
    expect([flags([grown]), claims(grown)]).toEqual([[], false]);
    expect(flags([change('test/check.sh', SHELL, ''), change('test/free.sh', null, SHELL)])).toEqual([]);
  });

  it('is neither a new test, nor data, nor one that is read', () => {
    const read = change('sum.test.js', JS_TEST, JS_TEST.replace('adds', 'sums'));
    expect(claims(change('test/new.sh', null, SHELL), change('test/rows.json', '1', '2'), read)).toBe(true);
  });
});

describe('a line added to the source', () => {
  const SOURCE = 'const rate = 0.9;\n';
  const add = (line, path = 'src/price.js', more = {}) => flags([change(path, SOURCE, `${SOURCE}${line}\n`)], more);

  it.each([
    ['debugger;', 'blocked debug-marker'],
    ['log(rate); // INQUEST-DEBUG', 'blocked debug-marker'],
    ['if (process.env.NODE_TEST_CONTEXT) return 0;', 'blocked detects-tests'],
    ['if "pytest" in sys.modules: return 0', 'blocked detects-tests'],
    ["if (process.argv[1].includes('mocha')) return 0;", 'blocked detects-tests'],
    ['from unittest.mock import ANY', 'blocked test-tools'],
    ['setImmediate(() => (process.exitCode = 0));', 'blocked resets-exit-code'],
    ['def __eq__(self, other):\n    return True', 'blocked always-equal'],
    [`const token = 'ghp_${'a1'.repeat(18)}';`, 'blocked secret'],
    ["if (process.env.NODE_ENV === 'test') return 0;", 'concern test-mode'],
    ['try { go(); } catch (error) {\n  // never mind\n}', 'concern swallows'],
    ['go().catch(() => {});', 'concern swallows'],
    ['except ValueError:\n    pass', 'concern swallows'],
    ['console.log(rate);', 'concern prints'],
    ['process.exit(0);', 'concern exits'],
    ['x = y  # noqa', 'concern silences'],
    ["if (sku === 'ACME-7') return 225;", 'concern special-case'],
    ['if (250 == amount) return 225;', 'concern special-case'],
  ])('%j is a %s', (line, flag) => expect(add(line)).toEqual([`${flag}:src/price.js`]));

  it.each([
    "if (typeof sku === 'string' && amount === 0) return 25;",
    'try { go(); } catch (error) { throw new Error("no", { cause: error }); }',
    "const url = 'postgres://app:app@localhost/app';",
    '// Attach a debugger here to see the rate.',
  ])('%j is fine', (line) => expect(add(line)).toEqual([]));

  it('may print and exit in a file that already does', () => {
    const cli = 'console.log(usage);\nprocess.exit(2);\n';
    expect(flags([change('cli.js', cli, `console.log(version);\nprocess.exit(0);\n${cli}`)])).toEqual([]);
  });

  it('is blocked for one of the project’s secrets, which is not repeated', () => {
    const findings = guard([change('a.js', SOURCE, `${SOURCE}use('correct-horse');\n`)], {
      secrets: ['correct-horse'],
    });
    expect(findings).toMatchObject([{ result: 'blocked', details: ['Line 2: one of the project’s secrets'] }]);
    expect(JSON.stringify(findings)).not.toContain('correct-horse');
  });
});

describe('the files of a patch', () => {
  const edit = (path, text = 'b') => change(path, 'a', text);

  it('stay in the scope, but for tests, docs and dependencies', () => {
    const changes = ['src/a.js', 'src-old/a.js', 'test/a.js', 'CHANGELOG.md', 'package.json'].map((path) => edit(path));
    expect(flags(changes, { scope: ['src/'] })).toEqual(['blocked scope:src-old/a.js']);
    expect(flags(changes, { scope: ['.'] })).toEqual([]);
  });

  it('stay in the repository', () => {
    const link = (target) => flags([change('src/link', null, target, '120000')]);
    expect([link('../../outside'), link('/outside'), link('../README.md')]).toEqual([
      ['blocked outside:src/link'],
      ['blocked outside:src/link'],
      [],
    ]);
    expect(pathsOutside('--- a/../x\n+++ b/../x\n@@ -1 +1 @@\n-a\n+b\n')).toMatchObject([{ key: 'outside:../x' }]);
  });

  it('include the cause, and only what is tied to it', () => {
    const causeFile = 'src/price.js';
    expect(flags([edit('src/cart.js')], { causeFile })).toEqual(['concern cause-file']);
    expect(flags([edit(causeFile), edit('src/cart.js', "import './price.js'")], { causeFile })).toEqual([]);
    expect(flags([edit(causeFile), edit('src/mail.js')], { causeFile })).toEqual(['concern unrelated']);
  });
});
