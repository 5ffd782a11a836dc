import type { Ecosystem } from '../ecosystem';
import { pythonGuards } from './guards';
import { pythonExperiments } from './experiments';
import { pythonLocate } from './locate';
import { pythonProject } from './project';
import { pythonRepair } from './repair';
import { pythonReproduce } from './reproduce';
import { pythonCommandLine } from './reproduce/command-line';
import { pythonCallers } from './reproduce/script-tests';
import { pythonStackFrames } from './stack-frames';
import { pythonSyntax } from './syntax';
import { pythonTracing } from './tracing';

export const python: Ecosystem = {
  name: 'python',
  codeLoadingVariables: /^(?:PYTHON(?:PATH|HOME|STARTUP|OPTIMIZE|USERBASE)|PYTEST_\w+)$/i,
  syntax: pythonSyntax,
  project: pythonProject,
  stackFrames: pythonStackFrames,
  reproduce: pythonReproduce,
  commandLine: pythonCommandLine,
  scriptCallers: pythonCallers,
  locate: pythonLocate,
  experiments: pythonExperiments,
  repair: pythonRepair,
  tracing: pythonTracing,
  guards: pythonGuards,
};
