import go from '@ast-grep/lang-go';
import { defineSyntax } from '@/runner/syntax';

export const goSyntax = defineSyntax({
  extensions: { '.go': 'go' },
  parsers: { go },
  functionKinds: ['function_declaration', 'method_declaration', 'func_literal'],
  namingFields: {},
  memberField: 'field',
});
