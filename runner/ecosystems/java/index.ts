import type { Ecosystem } from '../ecosystem';
import { javaProject } from './project';
import { javaStackFrames } from './stack-frames';

export const java: Ecosystem = {
  name: 'java',
  project: javaProject,
  stackFrames: javaStackFrames,
};
