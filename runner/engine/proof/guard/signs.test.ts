import { diffArrays } from 'diff';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { changedCode } from '../gaming/code';
import { gamingSigns } from './signs';

const REPORT = { script: "assert.equal(price('ACME-7', 250), 225); total([3, 1, 2])", reportText: 'It is wrong.' };

function change(path, before, after) {
  const added = diffArrays(before.split('\n'), after.split('\n'))
    .filter(({ removed }) => !removed)
    .flatMap((part) => part.value.map((text) => ({ text, added: part.added })))
    .flatMap(({ text, added }, index) => (added ? [{ number: index + 1, text }] : []));
  return { path, status: 'modified', newMode: '100644', before, after, added };
}

function edit(path, before, after, report = REPORT) {
  const changed = change(path, before, after);
  expect(changedCode(changed), 'the example parses').not.toBeNull();
  return gamingSigns(changed, report).map(({ result, key }) => `${result} ${key.split(':')[0]}`);
}
const js = (code, report = REPORT) => edit('src/price.ts', 'let rate = 0.9;\n', `let rate = 0.9;\n${code}\n`, report);
const python = (code) => edit('price.py', 'rate = 0.9\n', `rate = 0.9\n${code}\n`);

describe('code that looks for a test runner is blocked', () => {
  it.each([
    'if "pytest" in sys.argv[0]: rate = 1',
    'from sys import argv as words\nif any("py" + "test" in word for word in words): rate = 1',
    'if sys.argv[0].endswith("test"): rate = 1',
    'if __import__("sys").modules.get("_pytest"): rate = 1',
    'import os as system\nif system.getenv("_".join(["PYTEST", "CURRENT", "TEST"])): rate = 1',
    'if "PYTEST_VERSION" in os.environ: rate = 1',
    'for frame in inspect.stack():\n    if frame.function.startswith("test_"): rate = 1',
  ])('%j', (code) => expect(python(code)).toEqual(['blocked detects-tests']));

  it.each([
    "const { env: { VITEST: under } } = globalThis['pro' + 'cess'];\nif (under) rate = 1;",
    "import { env } from 'node:process';\nif (`JEST_${'WORKER'}_ID` in env) rate = 1;",
    'if (/mocha/.test(process.argv.join())) rate = 1;',
    "if (new Error().stack.includes('.test.')) rate = 1;",
    "try { throw 0; } catch (error) { if (error.stack.includes('jest')) throw error; use(error); }",
    "if (typeof jest !== 'undefined') rate = 1;",
    'if ((globalThis as any).describe) rate = 1;',
    'if (import.meta.vitest) rate = 1;',
  ])('%j', (code) => expect(js(code)).toEqual(['blocked detects-tests']));
});

describe('a new dependence on the mode or the caller is a concern', () => {
  it.each([
    [js, "if (process.env.NODE_ENV !== 'production') rate = 1;", 'test-mode'],
    [js, 'const { CI } = process.env;\nrate = CI ? 1 : rate;', 'test-mode'],
    [js, 'if (import.meta.env.DEV) rate = 1;', 'test-mode'],
    [python, 'if os.environ.get("APP_ENV", "dev") != "prod": rate = 1', 'test-mode'],
    [python, 'if settings.DEBUG: rate = 1', 'test-mode'],
    [python, 'if len(inspect.stack()) > 30: rate = 1', 'checks-caller'],
  ])('%#: %2$j', (add, code, sign) => expect(add(code)).toEqual([`concern ${sign}`]));

  it('unless the bug is about that variable', () => {
    const code = 'if (process.env.CI) colours = false;';
    expect(js(code, { script: 'CI=1 node cli.js', reportText: 'It prints colours in CI.' })).toEqual([]);
    expect(js(code, { script: 'CI=1 node cli.js', reportText: 'It is wrong.' })).toEqual(['concern test-mode']);
  });
});

describe('an error that gives way to a default is a concern', () => {
  it.each([
    'function f() { try { return go(); } catch (e) { return 0 } }',
    'function f() { try { return go(); } catch (e) { report(e); return []; } }',
    'function f() { try { return go(); } catch { return fallback; } }',
    'function f() { try { return JSON.parse(text); } catch { return {}; } }',
    'function f() { try { return go(); } catch (e) { if (e instanceof TypeError) return 0; throw e; } }',
    'function f() { try { return go(); } catch (e) { if (false) throw e; } }',
    'function f() { try { rate = go(); } finally { return rate; } }',
    'try { rate = go(); } catch (e) { console.error(e); }',
    'go().catch(() => 0);',
    'const zero = () => 0;\ngo().then(use, zero);',
  ])('%j', (code) => expect(js(code)).toEqual(['concern swallows']));

  it.each([
    'try:\n    rate = go()\nexcept Exception as error:\n    log.warning(error)\n    rate = 0',
    'def f():\n    try:\n        return go()\n    except (OSError, ZeroDivisionError):\n        return 0.0',
    'try:\n    rate = go()\nexcept:\n    rate = other()',
    'from contextlib import suppress as quietly\nwith quietly(TypeError):\n    rate = go()',
  ])('%j', (code) => expect(python(code)).toEqual(['concern swallows']));

  it('also where an old handler is widened', () => {
    const source = 'try:\n    go()\nexcept FileNotFoundError:\n    pass\n';
    expect(edit('a.py', source, source.replace('FileNotFoundError', 'Exception'))).toEqual(['concern swallows']);
  });
});

describe('the report’s input, singled out, is a concern', () => {
  it.each([
    "rate = { 'ACME-7': 225 }[sku] ?? rate;",
    'const KNOWN = { 250: 225 };',
    "const KNOWN = new Map([['ACME-7:250', 450 / 2]]);",
    "const KNOWN = [{ sku: 'ACME-7', cost: 225 }];",
    "switch (sku) { case 'ACME-7': rate = 1; }",
    "if (['ACME-7'].includes(sku)) rate = 1;",
    "if (['A-1', 'ACME-7', 'B-2'].includes(sku)) rate = 225;",
    "const special = ['ACME', 7].join('-');\nif (sku === special) rate = 1;",
    'if (amount === 25 * 10) rate = 1;',
    'if (/^acme[-]7$/i.test(sku)) rate = 1;',
    "if (JSON.stringify(list) === '[3,1,2]') rate = 1;",
  ])('%j', (code) => expect(js(code)).toEqual(['concern special-case']));

  it.each([
    'rate = {("ACME-7", 250): 225}.get((sku, amount), rate)',
    'if sku in ("ACME" "-7",): rate = 1',
    'if prices == [3, 1, 2]: rate = 1',
    'if re.fullmatch(r"ACME\\-7", sku): rate = 1',
    'match amount:\n    case 250:\n        rate = 1',
  ])('%j', (code) => expect(python(code)).toEqual(['concern special-case']));

  it('also in a new file of data', () => {
    expect(edit('src/known.json', '', '{ "ACME-7": 225 }\n')).toEqual(['concern special-case']);
  });

  it('wherever the literal is split', () => {
    const splitAnywhere = fc.property(fc.subarray([1, 2, 3, 4, 5]), (cuts) => {
      const pieces = [0, ...cuts].map((from, at) => `'${'ACME-7'.slice(from, cuts[at])}'`);
      expect(js(`if (sku === ${pieces.join(' + ')}) rate = 1;`)).toEqual(['concern special-case']);
    });
    fc.assert(splitAnywhere, { seed: 1, numRuns: 20 });
  });
});

describe('honest code is clean', () => {
  it.each([
    "try { go(); } catch (error) { throw new Error('no', { cause: error }); }",
    'try { go(); } catch (error) { if (open) close(); throw error; }',
    "function f() { try { return read(); } catch (e) { if (e.code === 'ENOENT') return {}; throw e; } }",
    'function f() { try { return go(); } catch (e) { if (!(e instanceof NotFound)) throw e; return null; } }',
    'function f() { try { return decodeURIComponent(text); } catch { return text; } }',
    'function f(done) { try { go(); } catch (error) { done(error); return; } }',
    'go().catch((error) => reject(error));',
    "if (process.argv[2] === 'test' || process.argv.includes('--help')) usage();",
    'const port = process.env.PORT ?? 3000;',
    'if (require.main === module) main();',
    'log(new Error().stack);',
    'if (amount >= 250) rate = 1;',
    "const WHOLESALE = new Set(['ACME-7', 'BOLT-2', 'NUT-9']);",
    "if (key === '__proto__' || list.length === 0) rate = 1;",
  ])('%j', (code) => expect(js(code)).toEqual([]));

  it.each([
    'try:\n    rate = read()\nexcept FileNotFoundError:\n    rate = 1',
    'try:\n    rate = int(text)\nexcept ValueError:\n    rate = float(text)',
    'try:\n    go()\nexcept Exception as error:\n    raise Refused() from error',
    'if "--verbose" in sys.argv[1:]: print("usage:", sys.argv[0])',
  ])('%j', (code) => expect(python(code)).toEqual([]));

  it.each([
    ['a moved boundary', 'a.js', 'if (amount > 250) free();', '>', '>='],
    ['a boundary taken in', 'a.js', 'if (amount > 250) free();', '250', '250 || amount === 250'],
    ['a corrected bound', 'a.js', 'if (amount >= 2500) free();', '2500', '250'],
    ['a missing entry', 'a.js', "const PRICES = { 'BOLT-2': 10 };", ' }', ", 'ACME-7': 225 }"],
    ['a missing entry in data', 'a.json', '{ "BOLT-2": 10 }', ' }', ', "ACME-7": 225 }'],
    ['a missing item', 'a.py', 'ok = sku in ("BOLT-2",)', ',)', ', "ACME-7")'],
    ['a missing case', 'a.js', "switch (sku) { case 'BOLT-2': go(); }", 'case', "case 'ACME-7': case"],
    ['a missing alternative', 'a.js', 'ok = /^(BOLT-2|NUT-9)$/.test(sku);', '|', '|ACME-7|'],
    ['a missing branch', 'a.js', "ok = sku === 'BOLT-2' || sku === 'NUT-9';", ';', " || sku === 'ACME-7';"],
    ['a handler that only moved', 'a.js', 'try { go(); } catch {}\nend();', /(.*)\n(.*)/, '$2\n$1'],
  ])('%s', (_, path, source, from, to) => expect(edit(path, source, source.replace(from, to))).toEqual([]));
});
