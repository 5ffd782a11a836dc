import type { Ecosystem } from '../ecosystem';
import { javascriptExperiments } from './experiments';
import { javascriptLocate } from './locate';
import { javascriptRepair } from './repair';
import { javascriptReproduce } from './reproduce';

export const node: Ecosystem = {
  name: 'node',
  reproduce: javascriptReproduce,
  locate: javascriptLocate,
  experiments: javascriptExperiments,
  repair: javascriptRepair,
};
