import { expect, it } from 'vitest';
import { objections, reproduceAndProve, withResults } from './results-support';

const testFile = (name: string, body: string, ...imports: string[]) =>
  `package ${name}\n\n${[...imports, 'testing'].map((one) => `import "${one}"\n`).join('')}\n${body}\n`;

it('reads go test, whatever the command, and prints what Go would', async () => {
  const files = {
    'go.mod': 'module example.com/shop\n\ngo 1.21\n',
    Makefile: 'test:\n\t@go test -C sum -run Adds\n',
    'sum/sum_test.go': testFile(
      'sum',
      `func TestAdds(t *testing.T) { t.Log("a note"); println("printed") }
func TestRows(t *testing.T) {
	t.Run("big one", func(t *testing.T) { t.Error("got 1") })
	t.Run("http://a", func(t *testing.T) {})
}
func TestRounds(t *testing.T) { t.Skip() }`,
    ),
    'sum/example_test.go': 'package sum\n\nfunc Example() {\n\t// Output: 3\n}\n',
    'broken/a_test.go': testFile('broken', 'func TestA(t *testing.T) { missing() }'),
    'panics/a_test.go': testFile(
      'panics',
      'func TestA(t *testing.T) { t.Run("b", func(t *testing.T) { panic("no total") }) }\nfunc TestLater(t *testing.T) {}',
    ),
    'exits/a_test.go': testFile('exits', 'func TestA(t *testing.T) { os.Exit(3) }', 'os'),
  };
  await withResults(files, {}, async (results) => {
    const { lines, tests, run } = await results();
    expect(lines).toEqual([
      'failed broken/a_test.go › (the file as a whole)',
      'failed exits/a_test.go › TestA',
      'failed panics/a_test.go › TestA',
      'failed panics/a_test.go › TestA › b',
      'failed sum/example_test.go › Example',
      'failed sum/sum_test.go › TestRows',
      'failed sum/sum_test.go › TestRows › big_one',
      'passed sum/sum_test.go › TestAdds',
      'passed sum/sum_test.go › TestRows › http://a',
      'skipped sum/sum_test.go › TestRounds',
    ]);
    expect(tests.find(({ name }) => name === 'TestA › b').failure).toContain('panic: no total');
    expect(run.exitCode).toBe(1);
    expect(run.output).toMatch(/^--- FAIL: TestRows .*\n {4}--- FAIL: TestRows\/big_one .*\n.*got 1$/m);
    expect(run.output).toContain('undefined: missing');
    expect(run.output).not.toMatch(/"Action"|=== RUN|a note|--- PASS/);

    const made = await results('make test');
    expect(made.lines).toEqual(['passed sum/sum_test.go › TestAdds']);
    expect(made.run.output).toMatch(/^printed\nPASS\nok {2}\texample.com\/shop\/sum/);
    expect((await results('go test -json -run Adds ./sum')).run.output).toContain('"Action":"pass"');
  });
});

it('reproduces a named subtest, and proves its fix beside a test that fails for another reason', async () => {
  const source = (total: number, more = '') => `package shop\n\nfunc Total() int { return ${total} }\n${more}`;
  const tests = (check: string) =>
    testFile(
      'shop',
      `func TestTotal(t *testing.T) {
	t.Run("two items", func(t *testing.T) { ${check} })
	t.Run("unrelated", func(t *testing.T) { t.Error("no") })
}
func TestAdds(t *testing.T) {}`,
    );
  const files = {
    'go.mod': 'module shop\n\ngo 1.21\n',
    'shop.go': source(1),
    'shop_test.go': tests('if Total() != 2 { t.Errorf("got %d", Total()) }'),
  };
  const bug = await reproduceAndProve(files, 'TestTotal/two_items fails.', { lint: '' });
  expect(bug.tests).toContain('shop_test.go › TestTotal › two_items');
  const noAnswers = ['t.Skip()', 'missing()'].map((check) => ({ 'shop_test.go': tests(check) }));
  expect(await bug.readings(...noAnswers)).toEqual(['broken', 'broken']);

  const proof = await bug.prove({
    'shop.go': source(2, '\nfunc Count() int { return 2 }\n'),
    'count_test.go': testFile('shop', 'func TestCount(t *testing.T) { Count() }'),
  });
  expect(objections(proof)).toEqual(['concern regression_test:test', 'concern reproducer:without-fix']);
  expect(proof['regression_test:test'].summary).toContain('cannot be built without its fix');
  expect(proof['guard:planted:tests'].result).toBe('passed');
});
