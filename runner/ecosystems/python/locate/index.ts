import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { modules } from './modules';
import { readTraces } from './traces';

const NOT_CODE = /^(?:comment|import_(?:from_)?statement|type)$/;

export const pythonLocate: LocateLanguage = {
  tracer: ['./tracer.py', './nearest_tests.py'].map((name) => new URL(name, import.meta.url)),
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
