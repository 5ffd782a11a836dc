import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = /(?<!\.test|\.d)\.(?:tsx?|js)$/;
const ENDINGS = ['.ts', '.tsx', '/index.ts'];

/**
 * The file that an import names, by its path from the root; null for a package.
 * @param {string} root @param {string} importer @param {string} specifier
 */
export function resolveImport(root, importer, specifier) {
  if (!/^(?:\.|@\/)/.test(specifier)) return null;
  const stem = specifier.startsWith('@/') ? specifier.slice(2) : path.posix.join(importer, '..', specifier);
  return ENDINGS.map((ending) => stem + ending).find((file) => existsSync(path.join(root, file))) ?? stem;
}

/**
 * The two entries, side by side in one folder, that hold these files: `a/b` and `a/c` for `a/b/x.ts` and `a/c/d/y.ts`.
 * @param {string} from @param {string} to @returns {[string, string]}
 */
export function siblingsHolding(from, to) {
  const [left, right] = [from.split('/'), to.split('/')];
  const depth = left.findIndex((name, at) => name !== right[at]) + 1;
  return [left.slice(0, depth).join('/'), right.slice(0, depth).join('/')];
}

/**
 * For each file and folder below `folders`, the siblings that it imports. Type imports count; tests do not.
 * @param {string} root @param {string[]} folders
 */
export function readImportGraph(root, folders) {
  /** @type {Map<string, Set<string>>} */
  const graph = new Map();
  const files = folders.flatMap((folder) =>
    readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => `${folder}/${file}`),
  );
  for (const file of files.filter((name) => SOURCE.test(name) && !name.includes('/generated/'))) {
    for (const { fileName } of ts.preProcessFile(readFileSync(path.join(root, file), 'utf8')).importedFiles) {
      const target = resolveImport(root, file, fileName);
      if (!target) continue;
      const [from, to] = siblingsHolding(file, target);
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

/**
 * The shortest chain of imports from one entry to another, both included.
 * @param {Map<string, Set<string>>} graph @param {string} from @param {string} to
 */
export function findChain(graph, from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [entry, chain] of chains) {
    if (entry === to) return chain;
    for (const next of graph.get(entry) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return null;
}
