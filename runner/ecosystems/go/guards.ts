import type { Guards } from '../kit/guards/capability';

export const goGuards: Guards = {
  extensions: ['.go'],
  manifests: /^go\.(?:mod|sum)$/,
  importedByFolder: true,
  declaresTests: /^\s*func Test/m,
  signs: { skip: [/\bt\.Skip(?:f|Now)?\(/g], prints: [/\bfmt\.Print/g], exits: [/\bos\.Exit\(/g] },
  assertionLine: /\brequire\.[A-Z]|\bt\.(?:Error|Fatal)/i,
  checkers: /^(?:vet|gofmt)$/,
  launchers: /^go$/,
  modeVariables: ['GO_ENV'],
};
