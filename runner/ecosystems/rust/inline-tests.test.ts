import { expect, it } from 'vitest';
import { rustRepair } from './repair';

const SOURCE = `fn fee(total: u32) -> u32 {
    total + 1
}

#[cfg(test)]
// Only for tests.
mod tests {
    fn expected() -> u32 {
        3 + 1
    }
}
`;

it('edits the code of a file and never the tests in it', () => {
  const mutations = rustRepair.mutate({ file: 'src/lib.rs', source: SOURCE, lines: new Set([2, 9]) });
  expect(new Set(mutations.map(({ line }) => line))).toEqual(new Set([2]));
});
