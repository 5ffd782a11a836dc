import type { Ecosystem } from '../ecosystem';
import { goGuards } from './guards';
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
  guards: goGuards,
};
