import type { CodeRules } from '@/runner/ecosystems/kit/locate/capability';

const NOT_CODE = /^(?:comment|import_(?:from_)?statement|type)$/;

export const codeRules: CodeRules = {
  // A string alone is a docstring.
  isCode: (node) =>
    node.kind() === 'expression_statement' ? node.child(0)?.kind() !== 'string' : !NOT_CODE.test(String(node.kind())),
  keywords: ['return', 'break', 'continue', 'raise', 'pass'],
  constant: /^\s*(\w+)(?:: [^=]+)? = (?:['"[{\d]|r['"]|re\.compile\()/,
  raises: /^(?:raise|throw)\b|^return [\w.]*(?:Error|Exception)\(/,
};
