import { expect, it } from 'vitest';
import { readReport } from '@/runner/bug-report/read-report';
import { ECOSYSTEMS } from '@/runner/ecosystems';

const languageOf = (name: string) => ECOSYSTEMS.find((one) => one.name === name).reproduce;

it.each([
  ['go', 'log.Println(n)', '2024/01/02 03:04:05 7\nexit status 1', '7'],
  ['go', 'fmt.Println(day)', '2024/01/02 03:04:05 UTC', '2024/01/02 03:04:05 UTC'],
  ['go', 't.Log(n)', '=== RUN   TestA\n    a_test.go:9: 7\n--- PASS: TestA (0.00s)\nPASS', '7'],
  ['rust', 'println!("{n}")', '   Compiling a v0.1.0\n    Finished dev\n     Running `target/debug/a`\n7', '7'],
  ['rust', 'dbg!(n)', '[src/main.rs:3:5] n == 2 = false\n[src/main.rs:4] s = "a = b"', 'false\n"a = b"'],
  [
    'rust',
    'dbg!(cart)',
    '[src/main.rs:3:5] cart = Ok(\n    Cart {\n        items: [\n            1,\n            2,\n        ],\n        paid: true,\n    },\n)',
    'Ok(Cart { items: [1, 2], paid: true })',
  ],
  ['java', 'System.out.println(n);', '7\n\nProcess finished with exit code 0', '7'],
])('finds the values in the output of %s: %s', (name, code, pasted, plain) => {
  expect(languageOf(name).plainOutput(pasted, code)).toBe(plain);
});

it.each(['go run .', 'cargo run', 'java -cp a.jar:. Main'])('takes what `%s` prints for the snippet’s', (command) => {
  const description = `\`\`\`\nlet n = half(5);\n\`\`\`\n\`\`\`\n$ ${command}\n2\n\`\`\``;
  expect(readReport({ title: '', description, answers: [] }).claims).toMatchObject([
    { role: 'actual', outcome: { text: '2' } },
  ]);
});

it.each([
  "thread 'main' panicked at 'no till', src/lib.rs:4:8",
  "thread 'main' (12) panicked at src/lib.rs:4:8:\nno till",
  'thread panicked at src/lib.rs:4: no till',
  "> panicked at 'no till', src/lib.rs:4",
])('reads the panic in %j', (output) => {
  expect(languageOf('rust').notation.errorIn(output)).toEqual({ name: null, message: 'no till' });
});
