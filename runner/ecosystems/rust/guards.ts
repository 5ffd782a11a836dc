import type { Guards } from '../kit/guards/capability';
import { rustInlineTests } from './guards-inline-tests';

export const rustGuards: Guards = {
  extensions: ['.rs'],
  manifests: /^Cargo\.toml$/,
  declaresTests: /^\s*#\[(?:\w+::)?test\b/m,
  signs: {
    skip: [/#\[(?:cfg_attr\([^\n]{0,200}, ?)?ignore\b/g, /#\[cfg\((?:any\(\)|false)\)\]/g],
    'detects-tests': [
      /\bcfg!\((?:not\()?test\)|#\[cfg\(not\(test\)\)\]|#\[cfg\(test\)\]\s{0,80}(?:\{|(?:return|if)\b)/g,
    ],
    prints: [/\b(?:dbg|e?print(?:ln)?)!\((?<!\/\/[^\n]{0,200})/g],
    exits: [/\bprocess::(?:exit|abort)\(|\bpanic::set_hook\(/g],
    silences: [/#!?\[allow\(/g],
  },
  assertionLine: /\b(?:debug|prop)_assert|\b(?:panic|unreachable)!\(|\.unwrap_err\(|#\[should_panic/i,
  inlineTests: rustInlineTests,
  testsInSource:
    /^[ \t]*\/\/[/!] ?```.*\n(?:[ \t]*\/\/[/!].*\n)*?[ \t]*\/\/[/!] ?```|^#\[cfg\(test\)\]\s*mod \w+ \{[^]*?^\}/gm,
  controlFiles: { tests: /(?:^|\/)\.config\/nextest\.toml$/, commands: /(?:^|\/)\.cargo\/config(?:\.toml)?$/ },
  checkers: /^clippy$/,
  launchers: /^cargo$/,
  buildFolders: [{ name: /^target$/, beside: /^Cargo\.toml$/ }],
};
