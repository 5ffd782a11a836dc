import type { Ecosystem } from '../ecosystem';
import { rustLocate } from './locate';
import { rustProject } from './project';
import { rustReproduce } from './reproduce';
import { rustRepair } from './repair';
import { rustStackFrames } from './stack-frames';
import { rustSyntax } from './syntax';

export const rust: Ecosystem = {
  name: 'rust',
  syntax: rustSyntax,
  project: rustProject,
  stackFrames: rustStackFrames,
  reproduce: rustReproduce,
  locate: rustLocate,
  repair: rustRepair,
  commandLine: { installers: ['cargo'] },
  guards: {
    extensions: ['.rs'],
    manifests: /^Cargo\.toml$/,
    signs: { skip: [/#\[ignore\b/g], prints: [/\bdbg!\(/g], exits: [/\bprocess::exit\(/g] },
    testsInSource: /^#\[cfg\(test\)\]\s*mod \w+ \{[^]*?^\}/gm,
    checkers: /^clippy$/,
    launchers: /^cargo$/,
  },
};
