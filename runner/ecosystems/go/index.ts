import type { Ecosystem } from '../ecosystem';
import { goLocate } from './locate';
import { goProject } from './project';
import { goCallers } from './script-tests';
import { goReproduce } from './reproduce';
import { goCommandLine } from './reproduce/command-line';
import { goRepair } from './repair';
import { goStackFrames } from './stack-frames';
import { goSyntax } from './syntax';

export const go: Ecosystem = {
  name: 'go',
  syntax: goSyntax,
  project: goProject,
  stackFrames: goStackFrames,
  reproduce: goReproduce,
  locate: goLocate,
  repair: goRepair,
  commandLine: goCommandLine,
  scriptCallers: goCallers,
  guards: {
    extensions: ['.go'],
    manifests: /^go\.(?:mod|sum)$/,
    importedByFolder: true,
    declaresTests: /^\s*func Test/m,
    signs: {
      skip: [/\bt\.Skip(?:f|Now)?\(/g],
      prints: [/\bfmt\.Print/g],
      exits: [/\bos\.Exit\(/g],
      'detects-tests': [/\btesting\.Testing\(\)|\bflag\.Lookup\("test\./g],
      silences: [/\/\/ ?nolint\b/g],
    },
    assertionLine: /\brequire\.[A-Z]|\bt\.(?:Error|Fatal)/i,
    checkers: /^(?:vet|gofmt)$/,
    launchers: /^go$/,
    modeVariables: ['GO_ENV'],
  },
};
