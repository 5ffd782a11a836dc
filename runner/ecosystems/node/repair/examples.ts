/** What `kit/repair/conformance.test.ts` checks this capability on. */
export const file = 'a.js';

export const inFunction = (body: string) => `function f(items, limit, options) {\n  ${body}\n}\n`;

export const fixes = [
  ['an operator', 'return items.length > limit;', 'return items.length >= limit;'],
  ['a bound', 'return items[items.length];', 'return items[items.length - 1];'],
  ['forgotten brackets', 'return limit + 1 * options;', 'return (limit + 1) * options;'],
  ['a guard in a condition', 'if (items.a || limit) go();', 'if (items && (items.a || limit)) go();'],
  ['a test of truth', 'if (limit) go();', 'if (limit !== undefined) go();'],
  ['a default that hides zero', 'return limit || 10;', 'return limit ?? 10;'],
  ['the wrong variable', 'return go(items);', 'return go(limit);'],
  ['swapped arguments', 'return go(items, limit);', 'return go(limit, items);'],
  ['an argument that a sibling passes', 'go(1, options);\n  go(2);', 'go(1, options);\n  go(2, options);'],
  ['a related method', 'return Math.min(limit, 9);', 'return Math.max(limit, 9);'],
  ['a flag of a pattern', "return items.replace(/ /, '');", "return items.replace(/ /g, '');"],
  ['a pattern in a string', "return new RegExp('^\\\\d$');", "return new RegExp('^\\\\d+$');"],
  [
    'a call of an inherited method',
    'return items.isPrototypeOf(limit);',
    'return Object.prototype.isPrototypeOf.call(items, limit);',
  ],
];

export const branching = 'if (limit) go();';
export const testFile = "test('one', () => first());\ntest('two', () => second());\n";
export const command = "node - <<'END'";

export const errors = {
  notLoaded: "Error: Cannot find module './cart'",
  crash: "TypeError: Cannot read properties of null (reading 'sum')",
  builtIn: 'URIError: URI malformed',
};
export const refusal = 'RangeError: The cart is empty';
