import type { Ecosystem } from '../ecosystem';
import { goProject } from './project';
import { goCommandLine } from './reproduce/command-line';
import { goCallers } from './reproduce/script-tests';
import { goStackFrames } from './stack-frames';

export const go: Ecosystem = {
  name: 'go',
  project: goProject,
  stackFrames: goStackFrames,
  commandLine: goCommandLine,
  scriptCallers: goCallers,
  guards: {
    extensions: ['.go'],
    manifests: /^go\.(?:mod|sum)$/,
    importedByFolder: true,
    declaresTests: /^\s*func Test/m,
    signs: { skip: [/\bt\.Skip(?:f|Now)?\(/g], prints: [/\bfmt\.Print/g], exits: [/\bos\.Exit\(/g] },
    assertionLine: /\brequire\.[A-Z]|\bt\.(?:Error|Fatal)/i,
    checkers: /^(?:vet|gofmt)$/,
    launchers: /^go$/,
    modeVariables: ['GO_ENV'],
  },
};
