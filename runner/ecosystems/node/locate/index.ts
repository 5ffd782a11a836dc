import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { javascriptSyntax } from '../syntax';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

export const javascriptLocate: LocateLanguage = {
  handles: javascriptSyntax.handles,
  tracer,
  readTraces,
  modules,
};
