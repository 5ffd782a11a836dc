import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { pythonSyntax } from '../syntax';
import { modules } from './modules';
import { readTraces, tracer } from './traces';

const NOT_CODE = /^(?:comment|import_(?:from_)?statement|type)$/;

export const pythonLocate: LocateLanguage = {
  handles: pythonSyntax.handles,
  tracer,
  readTraces,
  code: {
    // A string alone is a docstring.
    isCode: (node) =>
      node.kind() === 'expression_statement' ? node.child(0)?.kind() !== 'string' : !NOT_CODE.test(String(node.kind())),
    keywords: ['return', 'break', 'continue', 'raise', 'pass'],
    constant: /^\s*(\w+)(?:: [^=]+)? = (?:['"[{\d]|r['"]|re\.compile\()/,
    raises: /^(?:raise|throw)\b|^return [\w.]*(?:Error|Exception)\(/,
  },
  modules,
};
