import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { sourceLanguage } from '@/runner/syntax';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

export const pythonLocate: LocateLanguage = {
  handles: (file) => sourceLanguage(file) === 'python',
  tracer,
  readTraces,
  modules,
};
