/** What `kit/repair/conformance.test.ts` checks this capability on. */
export const file = 'a.rs';

export const inFunction = (body: string) => `fn f(items: &[u32], limit: usize) -> Option<u32> {\n    ${body}\n}\n`;

export const fixes = [
  ['a range', 'for i in 1..limit { run(i); }', 'for i in 1..=limit { run(i); }'],
  ['an underflow', 'items.get(limit - 1).copied()', 'items.get(limit.saturating_sub(1)).copied()'],
  ['an end', 'items.first().copied()', 'items.last().copied()'],
  ['a jump', 'loop { break; }', 'loop { continue; }'],
  ['a missing guard', 'Some(items[0])', 'if items.is_empty() {\n        return None;\n    }\n    Some(items[0])'],
  ['a pattern', 'Regex::new(r"\\d+");', 'Regex::new(r"\\d+$");'],
];

export const branching = 'if limit { run(); }';
export const command = 'cargo test --lib -- --exact cart::sums';
export const refused =
  'error[E0308]: mismatched types\nerror: could not compile `shop` (lib test) due to 1 previous error';
export const failed = 'test result: FAILED. 0 passed; 1 failed\nerror: test failed, to rerun pass `--lib`';
