import { expect, it } from 'vitest';
import { fenced } from '@/test/support/reproduce';
import { useCompiledProject } from './snippets-support';

const project = useCompiledProject((pick) => ({
  'go.mod': 'module example.com/shop/till/v2\n\ngo 1.16\n',
  'till.go': `package till

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

func Pad(text string, width int) string { return text + strings.Repeat(".", width-len(text)${pick('-1', '')}) }

func Split(text string) []string { return strings.Split(text, ",")${pick('[1:]', '')} }

func Cents(text string) (int, error) {
	${pick('if text[0] == \'+\' { return 0, errors.New("unexpected sign in amount") }', 'if text == "" || text == "-1" { return 0, errors.New("no amount") }')}
	return strconv.Atoi(text)
}

func Show(items ...string) {
	for at, item := range items {
		fmt.Println(at${pick('', '+1')}, item)
	}
}

func Open(name string) error { return errors.New(${pick('"no till"', '"no till " + name')}) }

func Find(name string) interface{} { return ${pick('""', 'nil')} }

func half(cents int) int { return (cents${pick('', ' + 1')}) / 2 }
`,
  'cmd/padder/main.go': `package main

import (
	"fmt"
	"os"

	"example.com/shop/till/v2"
)

func main() {
	var word string
	fmt.Fscan(os.Stdin, &word)
	fmt.Println(till.Pad(word, 9))
}
`,
  'till_test.go':
    'package till\n\nimport "testing"\n\nfunc same(t *testing.T, a, b int) {\n\tif a != b {\n\t\tt.Fatal(a, b)\n\t}\n}\n',
}));

const go = (...lines: string[]) => fenced('go', ...lines);
const program = (...lines: string[]) =>
  go(
    'package main',
    'import (',
    '"fmt"',
    '"os"',
    '"log"',
    '"example.com/shop/till"',
    ')',
    'func main() {',
    ...lines,
    '}',
  );

it.each(
  Object.entries({
    'a program of another major version, with unused names': `${program('t := 1', 'fmt.Printf("padded: %q\\n", till.Pad("a", 3))')}It prints \`"a."\` instead of \`"a.."\`.`,
    'bare statements, with the result in a comment': go(
      'parts := till.Split("a,b")',
      'fmt.Println(parts) // got [b], expected [a b]',
    ),
    'a string where nil is wanted': `${go('found := till.Find("tea")', 'fmt.Printf("%T, %s", found, found)')}It returns an empty string instead of nil.`,
    'a test with a private name and a helper': go('func TestHalf(t *testing.T) {', 'same(t, half(5), 3)', '}'),
    'testify in a project that lacks it': go(
      'func TestPad(t *testing.T) {',
      'assert.Equal(t, "a..", till.Pad("a", 3))',
      '}',
    ),
    'a returned error': `${program('if _, err := till.Cents("+1"); err != nil {', 'log.Fatal(err)', '}')}It fails with "unexpected sign in amount".`,
    'a panic that becomes an error': `${program('n, err := till.Cents("")', 'if err != nil { panic(err) }', 'fmt.Println(n)')}${fenced('', 'panic: runtime error: index out of range [0] with length 0', '', 'goroutine 1 [running]:', 'main.main()')}`,
    'an error whose wording is wrong': `# Misleading error message\n${go('fmt.Println(till.Open("a"))')}It prints "no till".`,
    'an error that is wanted': `${go('n, err := till.Cents("-1")', 'fmt.Println(n, err)')}I expected an error.`,
    'what the project prints': `${program('till.Show("tea", "jam")')}Actual:${fenced('', '0 tea', '1 jam')}Expected:${fenced('', '1 tea', '2 jam')}`,
    'a newer language than the module has, in a function that returns an error': `${go('func run() error {', 'var padded any = till.Pad(input, 9)', 'log.Println(padded)', 'return nil', '}')}With${fenced('', 'hot tea')}Actual:${fenced('', '2024/01/02 03:04:05 hot tea.')}Expected:${fenced('', '2024/01/02 03:04:05 hot tea..')}`,
    'a session with its command': fenced(
      '',
      '$ go build ./...',
      '$ echo a | go run ./cmd/padder',
      'a.......',
      '$ echo a | dots',
      'a........',
    ),
    'a document for its command, with no code': `${fenced('', 'jam-jar')}Actual:${fenced('', 'jam-jar.')}Expected:${fenced('', 'jam-jar..')}`,
    'a panic in prose, beside a name that is no result': `${go('n := till.Pad("abc", 3)', 'fmt.Println(n)')}This panics.\n\n**Expected behavior**\nNormal output of \`Till\` amounts.`,
    'a file that the report gives': `${program('data, _ := os.ReadFile("name.txt")', 'fmt.Println(till.Pad(string(data[:1]), 3)) // got "a.", expected "a.."')}\n\`name.txt\`:${fenced('', 'abc')}`,
  }),
)('reproduces %s', async (_, report) => {
  expect(await project.outcome(report)).toEqual([1, 0]);
});

it.each(
  Object.entries({
    'a value of the standard library': go(
      '_ = till.Pad("a", 3)',
      'n := strings.Count("aa", "a")',
      'fmt.Println(n) // got 2, expected 3',
    ),
    'another result than the reporter saw': go('fmt.Println(till.Pad("a", 3)) // got "b", expected "a.."'),
    'a test whose file is missing': go(
      'func TestFile(t *testing.T) {',
      'data, err := os.ReadFile("gone.txt")',
      'if err != nil { t.Fatal(err) }',
      'till.Pad(string(data), 9)',
      '}',
    ),
    'a returned error where the report has a panic': `${go('_, err := till.Cents("+1")', 'if err != nil { panic(err) }')}This panics.`,
    'a panic in another file than the report has': `${go('till.Cents("")')}${fenced('', 'panic: runtime error: index out of range [0] with length 0', '\t/src/till/other.go:12 +0x1d')}`,
    'a document that gives something else': `${fenced('', 'tea')}Actual:${fenced('', '<b>tea</b>')}Expected:${fenced('', '<i>tea</i>')}`,
    'an expected value that is written as code': `${go('fmt.Println(till.Split("a,b"))')}Expected: \`Parts{First: "a", Second: "b"}\``,
    'code that does not compile': go('fmt.Println(till.Pad(3)) // expected 4'),
  }),
)('writes no reproducer for %s', async (_, report) => {
  expect(await project.draft(report)).not.toHaveProperty('script');
});

it('cannot tell where the project does not compile or fails otherwise, and leaves nothing behind', async () => {
  const { script } = await project.draft(go('fmt.Println(till.Pad("a", 3)) // got "a.", expected "a.."'));
  const withPad = (code: string) => ({ 'till.go': project.right['till.go'].replace('return text +', code) });
  expect(await project.runWith(withPad('return 1 +'), script)).toBe(125);
  expect(await project.runWith(withPad('return text[9:] +'), script)).toBe(125);
  expect(await project.leftovers()).toBe('');
});

it('shows the editor each value of a whole file', async () => {
  const { points, problem } = await project.edit(
    'package main\n\nfunc main() {\n\tparts := till.Split("a,b")\n\tfmt.Println(len(parts))\n}',
  );
  expect(problem).toBeNull();
  expect(points.map(({ line }) => line)).toEqual([4, 5]);
  expect(JSON.stringify(points[0])).toContain('[b]');
});

it('writes a regression test', async () => {
  const patch = await project.regressionTest(program('fmt.Println(till.Pad("a", 3)) // got "a.", expected "a.."'));
  expect(patch).toContain('b/wrong_result_regression_test.go');
  expect(patch).toContain('\tif got := till.Pad("a", 3); got != "a.." {\n\t\tt.Errorf(');
});
