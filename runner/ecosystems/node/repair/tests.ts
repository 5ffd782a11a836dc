import { isolateTests } from '@/runner/ecosystems/kit/repair/isolate-tests';
import type { SyntaxNode } from '@/runner/syntax';

function nameOfTest(node: SyntaxNode): string | null {
  const call = node.kind() === 'expression_statement' ? node.child(0) : null;
  const isTest = /^(?:test|it)$/.test(call?.field('function')?.text() ?? '');
  return isTest ? (call?.field('arguments')?.child(1)?.text().slice(1, -1) ?? null) : null;
}

/** A host runs plain JavaScript only. */
export const javascriptTestsIn = (file: string, source: string, about?: string) =>
  /\.[cm]?js$/.test(file) ? isolateTests(file, source, nameOfTest, '', about) : [];
