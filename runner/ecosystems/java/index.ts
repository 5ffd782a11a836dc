import type { Ecosystem } from '../ecosystem';
import { javaLocate } from './locate';
import { javaProject } from './project';
import { javaReproduce } from './reproduce';
import { javaRepair } from './repair';
import { javaStackFrames } from './stack-frames';
import { javaSyntax } from './syntax';

export const java: Ecosystem = {
  name: 'java',
  syntax: javaSyntax,
  project: javaProject,
  stackFrames: javaStackFrames,
  reproduce: javaReproduce,
  locate: javaLocate,
  repair: javaRepair,
  guards: {
    extensions: ['.java', '.kt', '.scala', '.groovy'],
    manifests: /^pom\.xml$/,
    declaresTests: /^\s*@Test\b/m,
    signs: { skip: [/@(?:Disabled|Ignore)\b/g], prints: [/\bSystem\.out\.print/g], exits: [/\bSystem\.exit\(/g] },
  },
};
