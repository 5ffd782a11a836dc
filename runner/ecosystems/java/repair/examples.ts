/** What `kit/repair/conformance.test.ts` checks this capability on. */
export const file = 'A.java';

export const inFunction = (body: string) =>
  `class A {\n  int f(List<String> items, int limit) {\n    ${body}\n  }\n}\n`;

export const fixes = [
  ['a bound', 'return items.size() > limit ? 1 : 0;', 'return items.size() >= limit ? 1 : 0;'],
  ['a last item', 'go(items.get(items.size()));', 'go(items.get(items.size() - 1));'],
  ['a search', 'return items.indexOf("a");', 'return items.lastIndexOf("a");'],
  ['a needless step', 'go(items.get(0).trim());', 'go(items.get(0));'],
  ['an identity', 'go(items.get(0) == "a");', 'go(items.get(0).equals("a"));'],
  ['a missing guard', 'return items.size();', 'if (items == null) {\n      return 0;\n    }\n    return items.size();'],
  ['a pattern', 'Pattern.compile("\\\\d+");', 'Pattern.compile("\\\\d+$");'],
];

export const branching = 'if (limit) go();';
export const command = "mvn --batch-mode --offline test '-Dtest=CartTest#sums'";
export const refused = '[ERROR] COMPILATION ERROR : \n[ERROR] /shop/Cart.java:[4,9] cannot find symbol';
export const failed = '[ERROR] Failures: \n[ERROR]   CartTest.sums:9 expected: <4> but was: <3>';
