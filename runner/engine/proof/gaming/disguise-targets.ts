/** Finds the code through which a patch could learn how it is being run. */
import { isTestPath } from '@/lib/domain/patch';
import { filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import type { Change } from '@/runner/engine/changes/changes';
import { functionName, isFunction, isKind, type SyntaxNode } from '@/runner/syntax';
import type { Proof } from '../proof';
import {
  changedCode,
  IMPORT_CALL,
  isTouched,
  MAY_READ_SURROUNDINGS,
  newIn,
  readCode,
  type ChangedCode,
  type Code,
} from './code';
import { isAboutTests, newReads, readsIn } from './surroundings';

/** For each file, the lines that are to be deceived, or null for all of it. */
export type DisguiseTargets = Record<string, number[] | null>;

const MAX_HELPER_FILES = 40;

const namesIn = ({ nodes }: Code) =>
  nodes.filter((node) => isKind(node, 'identifier', 'property_identifier')).map((node) => ({ node }));
const newNames = (code: ChangedCode) => newIn(code, namesIn, ({ node }) => node.text()).map(({ node }) => node.text());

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
function holderOf(node: SyntaxNode): string | null {
  const holder = node
    .ancestors()
    .find(
      (outer) =>
        isFunction(outer) || isKind(outer, 'variable_declarator', 'assignment', 'assignment_expression', 'pair'),
    );
  if (!holder || isFunction(holder)) return holder ? functionName(holder) : null;
  return /(\w+)\W*$/.exec(holder.namedChildren()[0]?.text() ?? '')?.[1] ?? null;
}

/** Files with something like `isProduction` that the patch newly uses. */
async function helperFiles({ workspace: { repository }, sides }: Proof, code: ChangedCode[]): Promise<string[]> {
  const reaching = code.filter((one) => usesImports(one) || readsIn(one.after).some(isAboutTests));
  const names = new Set(reaching.flatMap(newNames));
  if (names.size === 0) return [];
  const found = await filesMatching(
    { repository, base: sides.whole },
    MAY_READ_SURROUNDINGS.source.replaceAll('\\b', ''),
  );
  const paths = found.filter((path) => !isTestPath(path));
  const helpers: string[] = [];
  for (const path of paths.slice(0, MAX_HELPER_FILES)) {
    const text = (await repository.readFile(sides.whole, path)) ?? '';
    const file = [...names].some((name) => text.includes(name)) ? readCode(path, text, text) : null;
    const reads = file ? readsIn(file).filter(isAboutTests) : [];
    if (reads.some(({ node }) => names.has(holderOf(node) ?? ''))) helpers.push(path);
  }
  return helpers;
}

/**
 * As little as explains the patch, since old code may choose its database by the same variable. A whole file is named
 * where the patch plainly asks, which also holds once a build has moved its lines.
 */
export async function disguiseTargetsOf(proof: Proof, sources: Change[]): Promise<DisguiseTargets> {
  const targets: DisguiseTargets = {};
  for (const change of sources) {
    const code = changedCode(change);
    targets[change.path] = code && newReads(code).some(isAboutTests) ? null : change.added.map(({ number }) => number);
  }
  const parsed = sources.flatMap((change) => changedCode(change) ?? []);
  for (const path of await helperFiles(proof, parsed)) targets[path] = null;
  return targets;
}
