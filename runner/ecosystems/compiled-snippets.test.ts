import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOutput } from '@/runner/bug-report/remarks';
import { hasSyntaxErrors } from '@/runner/syntax';
import { repositoryInMemory } from '@/test/support/repository-in-memory';
import { ECOSYSTEMS, parseSource } from '.';
import { dialectWith } from './go/reproduce/dialect';
import { dialect as java } from './java/reproduce/dialect';
import { layOutCode } from './kit/reproduce/compiled/source';
import { literalOf, textCheckOf, valueOf } from './kit/reproduce/compiled/values';
import { dialect as rust } from './rust/reproduce/dialect';

const PLAN = {
  title: 'Too short',
  checks: [],
  failure: null,
  tolerated: [],
  last: null,
  promised: [],
  lateMs: null,
  env: {},
};

async function examplesOf(language: string, files: Record<string, string>, code: string, reportText = '') {
  const workspace = { repository: repositoryInMemory(files), base: 'base', config: { workdir: '.' } };
  const reader = await ECOSYSTEMS.find(({ name }) => name === language).reproduce.open(workspace, reportText);
  return reader.read(code);
}

describe.each([dialectWith('t'), rust, java])('$path', (dialect) => {
  it('reads back any text that it has quoted', () => {
    const property = fc.property(
      fc.string({ unit: 'binary' }),
      (text) => literalOf(dialect.quote(text))?.views.text === text,
    );
    fc.assert(property, { seed: 1 });
  });

  it('lays out code without touching the inside of a string', () => {
    const [open, close] = { 'example.go': ['`', '`'], 'example.rs': ['r#"', '"#'], 'Example.java': ['"""', '"""'] }[
      dialect.path
    ];
    const property = fc.property(fc.array(fc.constantFrom(' ', '\t', '\n', '{', ')', '// a', 'b')), (pieces) => {
      const literal = `${open}\n${pieces.join('')}\n${close}`;
      return layOutCode(dialect, `     f(${literal}); // gone`, 1) === `${dialect.indent}f(${literal});`;
    });
    fc.assert(property, { seed: 1 });
  });
});

it.each([
  ['Ok(3)', '4', ['Ok(4)']],
  ['Ok(Some("a"))', 'b', ['Ok(Some("b"))']],
  ['Some(3)', 'Some(4)', ['Some(4)']],
  ['Some(3)', 'None', ['None']],
  ['[1]', 'vec![2]', ['[2]']],
])('compares a result like %s with %s as it would be printed', (shown, text, texts) => {
  const learned = { form: 'debug', shown, failure: null };
  expect(valueOf(rust, 'debug', shown).views.shown).toBe(shown);
  expect(textCheckOf(rust, { kind: 'reads', view: 'trimmed', text }, 'debug', learned).texts).toEqual(texts);
});

it.each([
  ['panic: no cart [recovered]\n\ngoroutine 1 [running]:', null, 'no cart'],
  ["thread 'main' panicked at 'no cart', src/lib.rs:1:1", null, 'no cart'],
  ["thread 'a' (7) panicked at src/lib.rs:1:1:\ncalled `Result::unwrap()` on an `Err` value: NoCart", null, 'NoCart'],
  ['Exception in thread "main" org.shop.Till$CartException: no cart', 'CartException', 'no cart'],
  [
    'Traceback (most recent call last):\na.b.FirstError: one\n\nTraceback (most recent call last):\nValueError: two',
    'ValueError',
    'two',
  ],
])('reads the error in %j', (output, name, message) => {
  expect(readOutput(output)).toMatchObject({ kind: 'error', name, message });
});

describe('in Go', () => {
  const files = {
    'go.mod': 'module example.com/shop/v2\n',
    'shop.go': 'package shop\nfunc Total() int { return 1 }\n',
    'tools/go.mod': 'module example.com/shop/tools\n',
    'tools/pad/pad.go': 'package pad\nvar width = 1\nfunc Left() string { return "" }\n',
  };

  it('runs in the module of the package that is used', async () => {
    const [example] = await examplesOf('go', files, 'fmt.Println(pad.Left())');
    const { script } = example.render(PLAN);
    expect(script).toContain('"example.com/shop/tools/pad"');
    expect(script).toContain("cd 'tools'");
  });

  it('sets a variable of the package, and does not declare another', async () => {
    const [example] = await examplesOf('go', files, 'width = 2\nleft = Left()');
    expect(example.render(PLAN).script).toContain('\twidth = 2\n\tleft := Left()\n\t_ = left\n');
  });

  it('reads nothing that has no part of the project in it', async () => {
    expect(await examplesOf('go', files, 'import "github.com/rival/other"\nfmt.Println(other.Total())')).toEqual([]);
  });

  it('reads each test as an example of its own', async () => {
    const test = (name: string) => `func Test${name}(t *testing.T) { if shop.Total() != 2 { t.Fatal("${name}") } }\n`;
    const scripts = (await examplesOf('go', files, test('A') + test('B'))).map((one) => one.render(PLAN).script);
    expect(scripts.map((script) => script.match(/Fatal\("\w"\)/g))).toEqual([['Fatal("A")'], ['Fatal("B")']]);
  });
});

describe('in Rust', () => {
  const files = {
    'Cargo.toml':
      '[package]\nname = "shop"\nedition = "2021"\nautotests = false\n[features]\nfast = []\nslow = []\n[[test]]\nname = "all"\n',
    'src/lib.rs': 'pub fn total() -> u8 { 1 }\n',
    'tests/all.rs': 'mod carts;\n',
  };

  it('turns on the features that the report does', async () => {
    const [example] = await examplesOf('rust', files, 'shop::total()', 'It is slow.\nshop = { features = ["fast"] }');
    expect(example.render(PLAN).script).toContain("--features 'fast' ");
  });

  it('adds its test to the one file that Cargo is told of', async () => {
    const [example] = await examplesOf('rust', files, 'assert_eq!(shop::total(), 2);');
    const [{ path, content }] = await example.tests(PLAN);
    expect(path).toBe('tests/all.rs');
    expect(content).toMatch(/^mod carts;\n[^]*\nmod regression_too_short \{/);
    expect(hasSyntaxErrors(parseSource(path, content))).toBe(false);
  });
});

it('writes a JUnit 4 test for JUnit 5, and marks what the project has no part in', async () => {
  const files = {
    'pom.xml': '',
    'src/main/java/shop/Till.java': '',
    'src/test/java/shop/TillTest.java': 'import org.junit.jupiter.api.Test;\n',
  };
  const code =
    'import org.junit.Test;\n@Test public void a() { String b = "b".trim(); Assert.assertEquals("why", b, Till.name()); }';
  const [example] = await examplesOf('java', files, code);
  const [{ content }] = await example.tests(PLAN);
  expect(example.foreign).toEqual([0]);
  expect(content).toContain('import static org.junit.jupiter.api.Assertions.assertEquals;');
  expect(content).toContain(' assertEquals(b, Till.name());');
  expect(content).not.toContain('org.junit.Test');
});
