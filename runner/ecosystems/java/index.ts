import type { Ecosystem } from '../ecosystem';
import { javaGuards } from './guards';
import { javaProject } from './project';
import { javaStackFrames } from './stack-frames';

export const java: Ecosystem = {
  name: 'java',
  project: javaProject,
  stackFrames: javaStackFrames,
  guards: javaGuards,
};
