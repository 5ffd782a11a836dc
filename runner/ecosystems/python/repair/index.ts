import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { pythonSyntax } from '../syntax';
import { pythonGrammar } from './grammar';
import { pythonInterpreter } from './interpreter';
import { pythonTemplates } from './templates';
import { pythonTestsIn } from './tests';

export const pythonRepair: RepairLanguage = {
  handles: pythonSyntax.handles,
  grammar: pythonGrammar,
  interpreter: pythonInterpreter,
  mutate: mutator(pythonGrammar, pythonTemplates),
  testsIn: pythonTestsIn,
};
