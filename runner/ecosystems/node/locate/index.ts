import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { javascriptSyntax } from '../syntax';
import { codeRules } from './code-rules';
import { modules } from './modules';
import { packagesOf } from './packages';
import { readTraces, tracer } from './traces';

export const javascriptLocate: LocateLanguage = {
  handles: javascriptSyntax.handles,
  tracer,
  readTraces,
  code: codeRules,
  modules,
  packages: packagesOf,
};
