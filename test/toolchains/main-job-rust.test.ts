import { it } from 'vitest';
import { fenced } from '@/test/support/reproduce';
import { BACKSTOP, expectMainJob } from './support/main-job';

const source = (operator: string) => `pub fn fee(cents: u32) -> u32 {
    if cents ${operator} 5000 {
        return 0;
    }
    400
}

pub fn label(cents: u32) -> String {
    itoa::Buffer::new().format(cents).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small() {
        assert_eq!(fee(100), 400);
    }

    #[test]
    fn large() {
        assert_eq!(fee(6000), 0);
    }

    #[test]
    fn huge() {
        assert_eq!(fee(90000), 0);
    }

    #[test]
    fn labels() {
        assert_eq!(label(12), "12");
    }

    #[test]
    fn unrelated() {
        assert_eq!(label(1), "one");
    }
}
`;

it('takes a report about a Rust crate to a proven fix', BACKSTOP, () =>
  expectMainJob({
    files: {
      'Cargo.toml':
        '[package]\nname = "shop"\nversion = "1.0.0"\nedition = "2021"\n\n[dependencies]\nitoa = "=1.0.11"\n',
      '.gitignore': 'target\nCargo.lock\n',
    },
    file: 'src/lib.rs',
    source,
    report: `An order of exactly 50 pays for shipping\n${fenced('rust', 'assert_eq!(shop::fee(5000), 0);')}`,
  }),
);
