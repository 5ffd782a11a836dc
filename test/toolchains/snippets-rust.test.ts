import { expect, it } from 'vitest';
import { fenced } from '@/test/support/reproduce';
import { useCompiledProject } from './snippets-support';

const SOURCE = 'crates/till/src/lib.rs';
const project = useCompiledProject((pick) => ({
  '.gitignore': 'target\nCargo.lock\n',
  'Cargo.toml': '[workspace]\nmembers = ["crates/*"]\nresolver = "2"\n',
  'crates/till/Cargo.toml':
    '[package]\nname = "shop-till"\nversion = "1.0.0"\nedition = "2021"\n\n[features]\nextras = []\n',
  'crates/till/src/bin/padder.rs': `fn main() {
    let unused = 0;
    println!("{}", shop_till::pad(&std::env::args().nth(1).unwrap(), 3));
}
`,
  [SOURCE]: `pub fn pad(text: &str, width: usize) -> String { format!("{}{}", text, ".".repeat(width - text.len()${pick(' - 1', '')})) }

pub fn cents(text: &str) -> Result<i32, String> {
    ${pick('if text.as_bytes()[0] == b\'+\' { return Err("unexpected sign".into()); }', 'if text == "-1" { return Err("negative".into()); }')}
    text.parse::<i32>().map(|units| units * ${pick('10', '100')}).map_err(|error| error.to_string())
}

pub mod carts {
    pub struct Cart(pub Vec<u8>);
    impl Cart {
        pub fn sample() -> Cart { Cart(vec![${pick('0, 1', '1, 2')}]) }
    }
}

#[cfg(feature = "extras")]
pub fn half(cents: i32) -> i32 { (cents${pick('', ' + 1')}) / 2 }
`,
}));

const rust = (...lines: string[]) => fenced('rust', ...lines);

it.each(
  Object.entries({
    'a program that prints': `${rust('use shop_till::pad;', 'fn main() {', 'let padded = pad("a", 3);', 'println!("{padded:?}");', '}')}It prints \`"a."\` instead of \`"a.."\`.`,
    'a result that is written without its Ok': rust('shop_till::cents("2") // got 20, expected 200'),
    'a test module, with a feature': rust(
      '#[cfg(test)]',
      'mod tests {',
      '#[test]',
      'fn halves() { assert_eq!(crate::half(5), 3) }',
      '}',
    ),
    'a loop, with no import': `${rust('let cart = Cart::sample();', 'for item in &cart.0 {', 'println!("item {}", item);', '}')}Actual:${fenced('', 'item 0', 'item 1')}Expected:${fenced('', 'item 1', 'item 2')}`,
    'a returned error': `${rust('use anyhow::Result;', 'fn main() -> Result<()> {', 'dbg!(shop_till::cents("+1")?);', 'Ok(())', '}')}${fenced('', 'Error: "unexpected sign"')}`,
    'a panic that becomes an error': `${rust('let n = shop_till::cents("").unwrap();')}${fenced('', "thread 'main' panicked at src/lib.rs:4:8:", 'index out of bounds: the len is 0 but the index is 0')}`,
    'a function that prints': `${rust('fn show(text: &str) { println!("{}", shop_till::pad(text, 3)); }', 'fn main() { show("a"); show("b"); }')}Actual:${fenced('', '$ cargo run', '     Running `target/debug/a`', 'a.', 'b.')}Expected:${fenced('', 'a..', 'b..')}`,
    'a session with Cargo': `${fenced('', '$ cargo run -q -- a', 'a.')}Expected: \`a..\``,
    'a session with its program': `${fenced('', '$ cargo build --release', '$ target/release/padder a', 'a.')}Expected: \`a..\``,
    'an error that is wanted': `${rust('let n = shop_till::cents("-1");', 'println!("{:?}", n);')}I expected an error.`,
  }),
)('reproduces %s', async (_, report) => {
  expect(await project.outcome(report)).toEqual([1, 0]);
});

it('writes no reproducer for a panic that the report does not have', async () => {
  const report = `${rust('shop_till::cents("").unwrap();')}${fenced('', "thread 'main' panicked at src/lib.rs:4:8:", 'capacity overflow')}`;
  expect(await project.draft(report)).toHaveProperty('question');
});

it('cannot tell where the project does not compile or fails otherwise, and leaves nothing behind', async () => {
  const { script } = await project.draft(rust('assert_eq!(shop_till::pad("a", 3), "a..");'));
  const withPad = (code: string) => ({ [SOURCE]: project.right[SOURCE].replace('width - text', code) });
  expect(await project.runWith(withPad('height - text'), script)).toBe(125);
  expect(await project.runWith(withPad('width - 9 - text'), script)).toBe(125);
  expect(await project.leftovers()).toBe('');
});

it('cannot tell where the check is never reached', async () => {
  const { script } = await project.draft(
    rust('if let Ok(n) = shop_till::cents("2") {', 'println!("{}", n); // got 20, expected 200', '}'),
  );
  expect(await project.runWith(project.right, script)).toBe(0);
  expect(await project.runWith({ [SOURCE]: project.right[SOURCE].replace('"-1"', '"2"') }, script)).toBe(125);
});

it('writes a regression test', async () => {
  const patch = await project.regressionTest(rust('dbg!(shop_till::cents("2")); // got Ok(20), expected Ok(200)'));
  expect(patch).toContain('b/crates/till/tests/regression_wrong_result.rs');
  expect(patch).toContain('"Ok(200)");');
});
