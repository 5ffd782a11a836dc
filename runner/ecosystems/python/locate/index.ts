import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { pythonSyntax } from '../syntax';
import { codeRules } from './code-rules';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

export const pythonLocate: LocateLanguage = {
  handles: pythonSyntax.handles,
  tracer,
  readTraces,
  code: codeRules,
  modules,
};
