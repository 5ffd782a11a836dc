/** Finds the code through which a patch could learn how it is being run. */
import { isTestPath } from '@/lib/domain/patch';
import { filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { functionName, isFunction, type SyntaxNode } from '@/runner/syntax';
import {
  changedCode,
  IMPORT_CALL,
  isTouched,
  MAY_READ_SURROUNDINGS,
  newNodes,
  readCode,
  type ChangedCode,
  type Code,
} from './code';
import type { Fix } from './passing-fix';
import { isAboutTests, newReads, readsIn } from './surroundings';

/** For each file, the lines that are to be deceived, or null for all of it. */
export type DisguiseTargets = Record<string, number[] | null>;

const MAX_HELPER_FILES = 40;

const newNames = (code: ChangedCode) => newNodes(code, ({ is }, node) => is(node, 'name', 'property'));

export const readsSurroundings = (code: ChangedCode) =>
  readsIn(code.after).some(({ node }) => isTouched(code.change, node));

/** A change of operators and values alone cannot make code look around, unless it is to a line that already did. */
export const mayReadSurroundings = (code: ChangedCode) => readsSurroundings(code) || newNames(code).length > 0;

export const usesImports = (code: ChangedCode) =>
  newNames(code).some((name) => {
    const from = code.after.bindings.get(name)?.from;
    return typeof from === 'string' || IMPORT_CALL.test(from?.text() ?? '');
  });

/** The name of the function, variable or property that a node gives its value to. */
function holderOf(code: Code, node: SyntaxNode): string | null {
  const holder = node.ancestors().find((outer) => isFunction(outer) || code.is(outer, 'holder'));
  if (!holder || isFunction(holder)) return holder ? functionName(holder) : null;
  return /(\w+)\W*$/.exec(holder.namedChildren()[0]?.text() ?? '')?.[1] ?? null;
}

/** Files with something like `isProduction` that the patch newly uses. */
async function helperFiles({ proof: { workspace, sides }, code }: Fix): Promise<string[]> {
  const { repository } = workspace;
  const reaching = code.filter((one) => usesImports(one) || readsIn(one.after).some(isAboutTests));
  const names = new Set(reaching.flatMap(newNames));
  if (names.size === 0) return [];
  const pattern = MAY_READ_SURROUNDINGS.source.replaceAll('\\b', '');
  const found = await filesMatching({ repository, base: sides.whole }, pattern);
  const paths = found.filter((path) => !isTestPath(path));
  const helpers: string[] = [];
  for (const path of paths.slice(0, MAX_HELPER_FILES)) {
    const text = (await repository.readFile(sides.whole, path)) ?? '';
    const file = [...names].some((name) => text.includes(name)) ? readCode(path, text, text) : null;
    const reads = file ? readsIn(file).filter(isAboutTests) : [];
    if (file && reads.some(({ node }) => names.has(holderOf(file, node) ?? ''))) helpers.push(path);
  }
  return helpers;
}

/**
 * As little as explains the patch, since old code may choose its database by the same variable. A whole file is named
 * where the patch plainly asks, which also holds once a build has moved its lines.
 */
export async function disguiseTargetsOf(fix: Fix): Promise<DisguiseTargets> {
  const targets: DisguiseTargets = {};
  for (const change of fix.sources) {
    const code = changedCode(change);
    targets[change.path] = code && newReads(code).some(isAboutTests) ? null : change.added.map(({ number }) => number);
  }
  for (const path of await helperFiles(fix)) targets[path] = null;
  return targets;
}
