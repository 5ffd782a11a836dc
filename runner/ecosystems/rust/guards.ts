import type { Guards } from '../kit/guards/capability';

export const rustGuards: Guards = {
  extensions: ['.rs'],
  manifests: /^Cargo\.toml$/,
  signs: { skip: [/#\[ignore\b/g], prints: [/\bdbg!\(/g], exits: [/\bprocess::exit\(/g] },
  testsInSource: /^#\[cfg\(test\)\]\s*mod \w+ \{[^]*?^\}/gm,
  checkers: /^clippy$/,
  launchers: /^cargo$/,
};
