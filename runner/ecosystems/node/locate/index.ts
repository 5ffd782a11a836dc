import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { modules } from './modules';
import { packagesOf } from './packages';
import { readTraces } from './traces';

const NOT_CODE =
  /^(?:comment|import_statement|type_annotation|type_alias_declaration|interface_declaration|(?:function|method)_signature)$/;

export const javascriptLocate: LocateLanguage = {
  tracer: [new URL('./tracer.cjs', import.meta.url)],
  readTraces,
  code: {
    isCode(node) {
      const kind = String(node.kind());
      if (kind === 'export_statement') return node.field('source') === null;
      if (kind === 'variable_declarator') return node.field('value') !== null;
      // A string alone is a directive.
      return kind === 'expression_statement' ? node.child(0)?.kind() !== 'string' : !NOT_CODE.test(kind);
    },
    keywords: ['return', 'break', 'continue', 'throw'],
    shortCircuits: (node) =>
      node.kind() === 'binary_expression' && ['&&', '||', '??'].includes(node.field('operator')?.text() ?? ''),
    constant: /^\s*(?:(?:export|const|let|var|,) )*([\w$]+)(?:: [^=]+)? = (?:[/'"`[{\d]|new RegExp\()/,
    raises: /^(?:throw|raise)\b|^(?:return|(?:const|let|var) \w+ =) (?:new )?[\w.]*(?:Error|Exception)\(/,
  },
  modules,
  packages: packagesOf,
};
