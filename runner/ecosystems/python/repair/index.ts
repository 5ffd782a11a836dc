import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { sourceLanguage } from '@/runner/syntax';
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
