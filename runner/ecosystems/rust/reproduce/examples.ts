import type { ReproduceExample } from '@/runner/ecosystems/kit/reproduce/examples';

export const example: ReproduceExample = {
  files: {
    'Cargo.toml': '[package]\nname = "pad"\nedition = "2021"\n',
    'src/lib.rs': 'pub fn left(text: &str, width: usize) -> String { text.into() }\n',
  },
  code: 'pad::left("tea", 5); // too short',
};
