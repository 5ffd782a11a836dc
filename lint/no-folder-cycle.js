import path from 'node:path';
import { findChain, readImportGraph, resolveImport, siblingsHolding } from './import-graph.js';

/**
 * An ESLint rule against folders that import each other, directly or not. `import-x/no-cycle` sees only files, and no types.
 * @param {string} root @param {string[]} folders @returns {import('eslint').Rule.RuleModule}
 */
export function noFolderCycle(root, folders) {
  /** @type {Map<string, Set<string>> | undefined} */
  let graph;
  return {
    create(context) {
      const file = path.relative(root, context.filename);
      return {
        /** @param {import('estree').Literal} source */
        ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression) > Literal.source'(
          source,
        ) {
          const target = resolveImport(root, file, String(source.value));
          if (!target) return;
          const [from, to] = siblingsHolding(file, target);
          if (from === file || to === target) return;
          const back = findChain((graph ??= readImportGraph(root, folders)), to, from);
          if (back) context.report({ node: source, message: `Folders form a cycle: ${[from, ...back].join(' → ')}.` });
        },
      };
    },
  };
}
