import { groupBy } from '@/lib/domain/group-by';
import type { SyntaxNode } from '@/runner/syntax';
import { isolateTests } from '@/runner/ecosystems/kit/repair/isolate-tests';

function nameOfTest(node: SyntaxNode): string | null {
  const definition = node.kind() === 'decorated_definition' ? node.field('definition') : node;
  const name = definition?.kind() === 'function_definition' ? definition.field('name')?.text() : null;
  return name?.startsWith('test') ? name : null;
}

export function pythonTestsIn(file: string, source: string, about?: string) {
  const words = groupBy(source.match(/\w+/g) ?? [], (word) => word);
  /** The top-level class that holds a test, unless other code names it. */
  const classOf = (test: SyntaxNode) => {
    const top = test.ancestors().at(-2);
    const name = top?.kind() === 'class_definition' ? top.field('name')?.text() : undefined;
    return top && name && words.get(name)?.length === 1 ? top : null;
  };
  return isolateTests(file, source, nameOfTest, 'pass', about, classOf);
}
