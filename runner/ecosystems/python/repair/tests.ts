import type { SyntaxNode } from '@/runner/syntax';
import { isolateTests } from '@/runner/ecosystems/kit/repair/isolate-tests';

function nameOfTest(node: SyntaxNode): string | null {
  const definition = node.kind() === 'decorated_definition' ? node.field('definition') : node;
  const name = definition?.kind() === 'function_definition' ? definition.field('name')?.text() : null;
  return name?.startsWith('test') ? name : null;
}

export const pythonTestsIn = (file: string, source: string, about?: string) =>
  isolateTests(file, source, nameOfTest, 'pass', about);
