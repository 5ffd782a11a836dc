/** What `kit/locate/conformance.test.ts` checks this capability on. */
export const file = 'src/price.rs';

export const source = `use crate::rates::rate;
const LIMIT: u32 = 50;
pub fn price(total: u32) -> u32 {
    // Refunds have their own path.
    if total > LIMIT {
        panic!("Too much");
    }
    total * rate()
}
#[test]
fn hidden() {
    price(1);
}
`;

export const otherFiles = { 'Cargo.toml': '', 'src/lib.rs': 'pub mod price;\nmod rates;\n', 'src/rates.rs': '' };

export const lines = { import: 1, constant: 2, comment: 4, raises: 6, returns: 8 };
export const imported = 'src/rates.rs';

/** What is left in the folder of traces when the line `returns` has run twice, and a line of a test once. */
export const traceFiles = {
  '1.lcov': JSON.stringify({ test: null, profile: `SF:${file}\nDA:8,2\nDA:12,1\nend_of_record\n` }),
};
