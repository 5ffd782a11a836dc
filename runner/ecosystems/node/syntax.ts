import { Lang } from '@ast-grep/napi';
import { defineSyntax } from '@/runner/syntax';

export const javascriptSyntax = defineSyntax({
  extensions: {
    '.js': Lang.JavaScript,
    '.cjs': Lang.JavaScript,
    '.mjs': Lang.JavaScript,
    '.jsx': Lang.JavaScript,
    '.ts': Lang.TypeScript,
    '.cts': Lang.TypeScript,
    '.mts': Lang.TypeScript,
    '.tsx': Lang.Tsx,
  },
  functionKinds: [
    'function_declaration',
    'function_expression',
    'generator_function_declaration',
    'generator_function',
    'arrow_function',
    'method_definition',
  ],
  namingFields: {
    variable_declarator: 'name',
    assignment_expression: 'left',
    pair: 'key',
    field_definition: 'property',
    public_field_definition: 'name',
  },
  memberField: 'property',
  anonymousHolders: ['exports', 'default'],
});
