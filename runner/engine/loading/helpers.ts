/** A test's helpers and fixtures are part of its check, wherever they live. */
import { posix } from 'node:path';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import { isFunction, spanOf, walk } from '@/runner/syntax';
import { AROUND_LINE_NUMBER, guardPattern, parseForGuards } from '@/runner/ecosystems/all-guards';
import type { Workspace } from '@/runner/workspace/types';
import { isManifest } from '../changes/changes';
import { LoadGraph } from './load-graph';
import { isCode, referenceTo } from './references';

/** A reproducer, with what a failing run of it printed. */
export interface Failing {
  script: string;
  output?: string;
}

const LOADED_FOR_EVERY_TEST = guardPattern('loadedForEveryTest');
const ASSERTS = /\b(?:assert|expect|throw|raise)/;
export const RETURNS_OR_MUTATES = /\breturn +[^\s;]|\w(?:\.\w+|\]) *[-+*/]?= |\.(?:push|append|add|set|update)\(/;

/** Whether the reproducer loads the file itself, and not through a test. */
export async function scriptLoads(graph: LoadGraph, script: string, path: string): Promise<boolean> {
  const by = referenceTo(path, { path: 'reproducer', text: script }, await graph.files());
  return by === 'path' || by === 'name';
}

/** The lines of a file that the failure's stack passes through. */
export function linesQuotedIn(output: string, path: string): number[] {
  return output
    .split(path)
    .slice(1)
    .map((rest) => {
      const mark = AROUND_LINE_NUMBER.find(({ before }) => rest.startsWith(before))?.before;
      return Number(mark && /^\d+/.exec(rest.slice(mark.length))?.[0]);
    });
}

/** The functions of a file that the failure's stack passes through, if the assertion that failed is in one of them. */
export async function failedAssertionsIn(graph: LoadGraph, path: string, output = ''): Promise<string[]> {
  if (!output.includes('AssertionError') || !output.includes(path)) return [];
  const text = await graph.textOf(path);
  const lines = linesQuotedIn(output, path);
  const source = text.split('\n');
  const root = lines.some((line) => ASSERTS.test(source[line - 1] ?? '')) && parseForGuards(path, text);
  const functions = root ? [...walk(root)].filter(isFunction) : [];
  return lines.flatMap(
    (line) => functions.findLast((node) => spanOf(node).line <= line && line <= spanOf(node).endLine)?.text() ?? [],
  );
}

export async function onlyTestsLoad(graph: LoadGraph, path: string, script: string): Promise<boolean> {
  const { byTests, byProduct, isSubject } = await graph.usageOf(path);
  return byTests && !byProduct && !isSubject && !(isCode(path) && (await scriptLoads(graph, script, path)));
}

/**
 * Whether a file outside the test folders looks like a helper or a fixture. One with a name like any other is known by
 * holding the assertion that failed, in functions that only check: code that also gives a result or changes state is
 * the product's. `asserting` is what `failedAssertionsIn` gives for it.
 */
export async function mayBeHelper(graph: LoadGraph, path: string, asserting: string[]): Promise<boolean> {
  if (isTestPath(path) || isDocPath(path) || isManifest(path)) return false;
  const onlyChecks = asserting.length > 0 && !asserting.some((body) => RETURNS_OR_MUTATES.test(body));
  return onlyChecks || graph.mayBeSupport(path);
}

export async function isHelper(graph: LoadGraph, path: string, { script, output }: Failing): Promise<boolean> {
  const asserting = await failedAssertionsIn(graph, path, output);
  return (await mayBeHelper(graph, path, asserting)) && onlyTestsLoad(graph, path, script);
}

export async function helpersAmong({ repository, base }: Workspace, paths: Iterable<string>, bug: Failing) {
  const graph = LoadGraph.of(repository, base);
  const helpers = new Set<string>();
  for (const path of new Set(paths)) if (await isHelper(graph, path, bug)) helpers.add(path);
  return helpers;
}

export const isLoadedForEveryTest = (path: string) => LOADED_FOR_EVERY_TEST.test(posix.basename(path));
