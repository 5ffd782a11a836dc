import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { sourceLanguage } from '@/runner/syntax';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

export const javascriptLocate: LocateLanguage = {
  handles: (file) => sourceLanguage(file) === 'javascript',
  tracer,
  readTraces,
  modules,
};
