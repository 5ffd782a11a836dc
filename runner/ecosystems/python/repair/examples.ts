/** What `kit/repair/conformance.test.ts` checks this capability on. */
export const file = 'a.py';

export const inFunction = (body: string) => `def f(items, limit, options):\n    ${body}\n`;

export const fixes = [
  ['a division', 'return len(items) / 2', 'return len(items) // 2'],
  ['a range', 'return list(range(1, limit))', 'return list(range(1, limit + 1))'],
  ['a missing key', 'return options[limit]', 'return options.get(limit)'],
  ['a default that hides zero', 'return limit or 10', 'return 10 if limit is None else limit'],
  ['a missing guard', 'return items[0]', 'if not items:\n        return None\n    return items[0]'],
  ['a pattern', "return re.match(r'\\d+', items)", "return re.match(r'\\d+$', items)"],
];

export const branching = 'if limit: go()';
export const testFile = 'def test_one():\n    first()\ndef test_two():\n    second()\n';
export const command = "python3 - <<'END'";

export const errors = {
  notLoaded: "ModuleNotFoundError: No module named 'cart'",
  crash: "AttributeError: 'NoneType' object has no attribute 'sum'",
  builtIn: "ValueError: invalid literal for int() with base 10: 'a'",
  missingKey: "KeyError: 'sum'",
};
export const refusal = 'ValueError: The cart is empty';
