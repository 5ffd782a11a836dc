/** What `kit/repair/conformance.test.ts` checks this capability on. */
export const file = 'a.go';

export const inFunction = (body: string) =>
  `package a\n\nfunc f(items []int, limit int) (int, error) {\n\t${body}\n}\n`;

export const fixes = [
  ['a bound', 'for i := 0; i <= limit; i++ { run(i) }', 'for i := 0; i < limit; i++ { run(i) }'],
  ['a slice', 'return sum(items[:limit]), nil', 'return sum(items[:limit + 1]), nil'],
  ['a sum', 'limit -= items[0]', 'limit += items[0]'],
  ['a hidden variable', 'n := 0\n\tif ok { n := 1 }', 'n := 0\n\tif ok { n = 1 }'],
  ['a cut', 'run(strings.TrimLeft(a, "ab"))', 'run(strings.TrimPrefix(a, "ab"))'],
  ['a missing guard', 'return items[0], nil', 'if len(items) == 0 {\n\t\treturn 0, nil\n\t}\n\treturn items[0], nil'],
  ['a pattern', 'regexp.MustCompile(`\\d+`)', 'regexp.MustCompile(`\\d+$`)'],
];

export const branching = 'if limit { run() }';
export const command = "go test -run '^TestSum$' ./cart";
export const refused = '# shop/cart\ncart/cart.go:4:2: declared and not used: n\nFAIL\tshop/cart [build failed]';
export const failed = '--- FAIL: TestSum (0.00s)\n    cart_test.go:9: got 3, want 4\nFAIL';
