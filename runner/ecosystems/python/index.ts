import type { Ecosystem } from '../ecosystem';
import { pythonExperiments } from './experiments';
import { pythonLocate } from './locate';
import { pythonRepair } from './repair';
import { pythonReproduce } from './reproduce';

export const python: Ecosystem = {
  name: 'python',
  reproduce: pythonReproduce,
  locate: pythonLocate,
  experiments: pythonExperiments,
  repair: pythonRepair,
};
