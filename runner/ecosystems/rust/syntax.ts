import rust from '@ast-grep/lang-rust';
import { defineSyntax } from '@/runner/syntax';

export const rustSyntax = defineSyntax({
  extensions: { '.rs': 'rust' },
  parsers: { rust },
  functionKinds: ['function_item', 'closure_expression'],
  namingFields: { let_declaration: 'pattern' },
  memberField: 'field',
});
