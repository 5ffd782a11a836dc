import python from '@ast-grep/lang-python';
import { defineSyntax } from '@/runner/syntax';

export const pythonSyntax = defineSyntax({
  extensions: { '.py': 'python' },
  parsers: { python },
  functionKinds: ['function_definition', 'lambda'],
  namingFields: { assignment: 'left', pair: 'key' },
  memberField: 'attribute',
});
