import type { LocateLanguage } from '../../../locate/language';
import { sourceLanguage } from '../../../syntax';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

export const pythonLocate: LocateLanguage = {
  handles: (file) => sourceLanguage(file) === 'python',
  tracer,
  readTraces,
  modules,
};
