import type { Ecosystem } from '../ecosystem';
import { javaLocate } from './locate';
import { javaProject } from './project';
import { javaReproduce } from './reproduce';
import { javaRepair } from './repair';
import { javaGuards } from './guards';
import { javaCallers } from './script-tests';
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
  scriptCallers: javaCallers,
  guards: javaGuards,
};
