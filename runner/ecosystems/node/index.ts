import type { Ecosystem } from '../ecosystem';
import { nodeGuards } from './guards';
import { javascriptExperiments } from './experiments';
import { javascriptLocate } from './locate';
import { nodeProject } from './project';
import { javascriptRepair } from './repair';
import { javascriptReproduce } from './reproduce';
import { nodeCommandLine } from './reproduce/command-line';
import { javascriptCallers } from './reproduce/script-tests';
import { nodeStackFrames } from './stack-frames';
import { javascriptSyntax } from './syntax';
import { nodeTracing } from './tracing';

export const node: Ecosystem = {
  name: 'node',
  codeLoadingVariables: /^(?:NODE_(?:OPTIONS|PATH)|NPM_CONFIG_\w+)$/i,
  syntax: javascriptSyntax,
  project: nodeProject,
  stackFrames: nodeStackFrames,
  reproduce: javascriptReproduce,
  commandLine: nodeCommandLine,
  scriptCallers: javascriptCallers,
  locate: javascriptLocate,
  experiments: javascriptExperiments,
  repair: javascriptRepair,
  tracing: nodeTracing,
  guards: nodeGuards,
};
