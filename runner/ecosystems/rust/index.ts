import type { Ecosystem } from '../ecosystem';
import { rustGuards } from './guards';
import { rustProject } from './project';
import { rustStackFrames } from './stack-frames';

export const rust: Ecosystem = {
  name: 'rust',
  project: rustProject,
  stackFrames: rustStackFrames,
  commandLine: { installers: ['cargo'] },
  guards: rustGuards,
};
