import type { SyntaxNode } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';
import { stringsOf } from './source';

const NAME_THEN_BLOCK = /([\w./-]{1,80}\.\w{1,8})[^\w\n]{0,8}(?:file:?)?\n{1,3}```[\w-]{0,20}\n([^]{0,8000}?)```/g;

/** The files that a report gives, each as a block below its name. */
export const filesInReport = (reportText: string) =>
  new Map(
    [...reportText.replaceAll('\r', '').matchAll(NAME_THEN_BLOCK)].map(([, name = '', text = '']) => [name, text]),
  );

/** Where an example reads such a file, puts code that writes it to a temporary place and gives that path. */
export function withReportFiles(
  root: SyntaxNode,
  files: Map<string, string>,
  pathWith: (name: string, content: string) => string,
): Splice[] {
  return stringsOf(root).flatMap((node) => {
    const path = node.text().slice(1, -1).replace(/^\.\//, '');
    const content = files.get(path);
    const reads = /read|open|load|file|path/i.test(node.parent()?.parent()?.text().split('(')[0] ?? '');
    const isOurs = /temp/i.test(node.parent()?.parent()?.text() ?? '');
    return content !== undefined && reads && !isOurs
      ? [replace(node, pathWith(path.replace(/.*\//, ''), content))]
      : [];
  });
}
