import type { Ecosystem } from '../ecosystem';
import { goProject } from './project';
import { goStackFrames } from './stack-frames';

export const go: Ecosystem = {
  name: 'go',
  project: goProject,
  stackFrames: goStackFrames,
};
