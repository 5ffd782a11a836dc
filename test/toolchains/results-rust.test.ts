import { expect, it } from 'vitest';
import { withResults } from './results-support';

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
