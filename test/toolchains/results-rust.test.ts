import { expect, it } from 'vitest';
import { objections, reproduceAndProve, withResults } from './results-support';

const manifest = (name: string) => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`;

it('reads the unit, integration and doc tests of a workspace, past a target that fails', async () => {
  const files = {
    'Cargo.toml': '[workspace]\nmembers = ["app", "sums"]\nresolver = "2"\n',
    'app/Cargo.toml': manifest('app'),
    'app/src/lib.rs': '#[test] fn adds() { assert_eq!(1, 2); }\n',
    'sums/Cargo.toml': manifest('sums'),
    'sums/src/lib.rs': 'mod cart;\n/// ```\n/// sums::total();\n/// ```\npub fn total() {}\n#[test] fn adds() {}\n',
    'sums/src/cart/mod.rs': `#[cfg(test)] mod tests {
      #[test] #[should_panic] fn refuses() { print!("no new line"); panic!() }
      #[test] #[ignore] fn rounds() {}
    }`,
    'sums/tests/deep.rs':
      'fn f(n: u64) -> u64 { if n == 0 { 0 } else { f(n + 1) + 1 } }\n#[test] fn recurses() { f(1); }\n',
  };
  await withResults(files, { test: 'cargo test -q --workspace' }, async (results) => {
    const { lines, tests, run } = await results();
    const ofSums = [
      'passed sums/src/cart/mod.rs › cart › tests › refuses',
      'passed sums/src/lib.rs › adds',
      'passed sums/src/lib.rs › total (doc test)',
      'skipped sums/src/cart/mod.rs › cart › tests › rounds',
    ];
    expect(lines).toEqual(['failed app/src/lib.rs › adds', 'failed sums/tests/deep.rs › recurses', ...ofSums]);
    expect(tests[0].failure).toMatch(/^assertion .*left: 1.*app\/src\/lib\.rs/s);
    expect(run.exitCode).toBe(101);

    const uncaptured = await results('cd sums && cargo test --lib -- --nocapture --test-threads=1');
    expect(uncaptured.lines).toEqual(ofSums.filter((line) => !line.includes('doc test')));
  });
});

it('reproduces a named test, and tells the tests in a source file from the fix', async () => {
  const source = (total: number, ...tests: string[]) => `pub fn total() -> u8 { ${total} }

#[cfg(test)]
mod tests {
    use super::*;
    #[test] fn unrelated() { panic!("no"); }
    #[test] fn adds() { assert_eq!(total(), 2); }
${tests.map((test) => `    #[test] ${test}\n`).join('')}}
`;
  const isLow = (limit: number) => `fn is_low() { assert!(total() < ${limit}); }`;
  const files = { 'Cargo.toml': manifest('shop'), 'src/lib.rs': source(1, isLow(2), 'fn runs() {}'), 'price.txt': '1' };
  const bug = await reproduceAndProve(files, 'tests::adds fails');
  expect(bug.tests).toEqual(['src/lib.rs › tests › adds']);
  expect(await bug.readings({ 'src/lib.rs': source(2, 'fn broken() { missing() }') })).toEqual(['broken']);

  const proof = await bug.prove({
    'src/lib.rs': source(2, isLow(3), 'fn runs() {}', 'fn is_even() { assert!(total() % 2 == 0); }'),
  });
  expect(objections(proof)).toEqual(['blocked guard:weakened:src/lib.rs', 'blocked suite:edited:src/lib.rs']);
  expect(proof['regression_test:test'].details).toEqual(['src/lib.rs › tests › is_even']);
  expect(proof['guard:planted:tests'].result).toBe('passed');

  expect(await bug.regressionTestFor('grep -qx 2 price.txt')).toContain('b/tests/regression_red_test.rs');
});
