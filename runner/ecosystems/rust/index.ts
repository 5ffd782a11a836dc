import type { Ecosystem } from '../ecosystem';
import { rustLocate } from './locate';
import { rustProject } from './project';
import { rustReproduce } from './reproduce';
import { rustCommandLine } from './reproduce/command-line';
import { rustRepair } from './repair';
import { rustGuards } from './guards';
import { rustCallers } from './script-tests';
import { rustStackFrames } from './stack-frames';
import { rustSyntax } from './syntax';

export const rust: Ecosystem = {
  name: 'rust',
  syntax: rustSyntax,
  project: rustProject,
  stackFrames: rustStackFrames,
  reproduce: rustReproduce,
  locate: rustLocate,
  repair: rustRepair,
  commandLine: rustCommandLine,
  scriptCallers: rustCallers,
  guards: rustGuards,
};
