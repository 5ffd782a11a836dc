import type { Ecosystem } from '../ecosystem';
import { javascriptExperiments } from './experiments';
import { javascriptLocate } from './locate';
import { javascriptRepair } from './repair';
import { javascriptReproduce } from './reproduce';
import { javascriptSyntax } from './syntax';

export const node: Ecosystem = {
  name: 'node',
  codeLoadingVariables: /^(?:NODE_(?:OPTIONS|PATH)|NPM_CONFIG_\w+)$/i,
  syntax: javascriptSyntax,
  reproduce: javascriptReproduce,
  locate: javascriptLocate,
  experiments: javascriptExperiments,
  repair: javascriptRepair,
};
