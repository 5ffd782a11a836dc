import java from '@ast-grep/lang-java';
import { defineSyntax } from '@/runner/syntax';

export const javaSyntax = defineSyntax({
  extensions: { '.java': 'java' },
  parsers: { java },
  functionKinds: ['method_declaration', 'constructor_declaration', 'lambda_expression'],
  namingFields: { variable_declarator: 'name' },
  memberField: 'field',
});
