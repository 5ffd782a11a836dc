import { quote } from '@/runner/sandbox/shell';
import type { Ecosystem } from '../ecosystem';
import { escapePattern } from '../kit/reproduce/source-text';
import { goLocate } from './locate';
import { goProject } from './project';
import { goCallers } from './script-tests';
import { goReproduce } from './reproduce';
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
  commandLine: {
    installers: ['go'],
    testFilter(command, name) {
      const pattern = name.split('/').map((part) => `^${escapePattern(part)}$`);
      return command.startsWith('go test ') ? `-v -run ${quote(pattern.join('/'))}` : null;
    },
  },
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
