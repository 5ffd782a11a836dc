import { mutator } from '../../../edits/mutate';
import type { RepairLanguage } from '../../../repair/language';
import { sourceLanguage } from '../../../syntax';
import { pythonGrammar } from './grammar';
import { pythonInterpreter } from './interpreter';
import { pythonTemplates } from './templates';
import { pythonTestsIn } from './tests';

export const pythonRepair: RepairLanguage = {
  handles: (file) => sourceLanguage(file) === 'python',
  grammar: pythonGrammar,
  interpreter: pythonInterpreter,
  mutate: mutator(pythonGrammar, pythonTemplates),
  testsIn: pythonTestsIn,
};
