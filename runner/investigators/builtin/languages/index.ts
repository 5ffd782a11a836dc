import type { ExperimentLanguage } from '../experiments/language';
import type { LocateLanguage } from '../locate/language';
import type { RepairLanguage } from '../repair/language';
import type { ReproduceLanguage } from '../reproduce/language';
import { javascriptExperiments } from './javascript/experiments';
import { javascriptLocate } from './javascript/locate';
import { javascriptRepair } from './javascript/repair';
import { javascriptReproduce } from './javascript/reproduce';
import { pythonExperiments } from './python/experiments';
import { pythonLocate } from './python/locate';
import { pythonRepair } from './python/repair';
import { pythonReproduce } from './python/reproduce';

/** All that the investigator knows of one language. Reproducing by command, bisect, undo and proof need none of it. */
export interface Language {
  reproduce: ReproduceLanguage;
  locate: LocateLanguage;
  experiments: ExperimentLanguage;
  repair: RepairLanguage;
}

export const LANGUAGES: readonly Language[] = [
  {
    reproduce: javascriptReproduce,
    locate: javascriptLocate,
    experiments: javascriptExperiments,
    repair: javascriptRepair,
  },
  { reproduce: pythonReproduce, locate: pythonLocate, experiments: pythonExperiments, repair: pythonRepair },
];
