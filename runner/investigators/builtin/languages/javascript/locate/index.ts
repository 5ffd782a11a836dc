import type { LocateLanguage } from '../../../locate/language';
import { sourceLanguage } from '../../../syntax';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

export const javascriptLocate: LocateLanguage = {
  handles: (file) => sourceLanguage(file) === 'javascript',
  tracer,
  readTraces,
  modules,
};
