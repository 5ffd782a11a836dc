/**
 * Picks out the changes that may alter what a reproducer checks, in files that could as well be the product's.
 * Reading cannot settle that, so a caller runs the reproducer without them and gives no verdict if the bug is back.
 */
import { posix } from 'node:path';
import { hasTestName, isDocPath, isTestPath } from '@/lib/domain/patch';
import { ALL_GUARDS, guardsOf, parseForGuards } from '@/runner/ecosystems/all-guards';
import type { ChangedFile } from '@/runner/ecosystems/kit/guards/diff';
import { isFunction, walk } from '@/runner/syntax';
import { isManifest } from '../changes/changes';
import { compareAssertions } from '../changes/lost-assertions';
import { without } from '../changes/without';
import { readPackageScripts } from '../suite/package-scripts';
import {
  failedAssertionsIn,
  isLoadedForEveryTest,
  linesQuotedIn,
  RETURNS_OR_MUTATES,
  scriptLoads,
  type Failing,
} from './helpers';
import { TOOLING, type LoadGraph } from './load-graph';
import { isCode, isIndexName, moduleName, modulePath, referenceTo } from './references';

const CHECK_NAME = /(?<![a-z])(?:checks?|verify|repro(?:ducer?)?|smoke|sanity|selftest)(?![a-z])/i;
const EXPECTATION =
  /(?<![a-z])(?:expected|want(?:ed)?|eps(?:ilon)?|[ar]?tol(?:erance)?|isclose)(?![a-z])|abs\(.*\) *</i;
const DECIDES_EXIT_CODE = /\b(?:assert|exit|throw|raise|grep)|^\s*(?:if )?(?:test|\[\[?) /;
/** At the top level of a file. */
const CONSTANT = /^(?:\w[\w .]*[ .])?(\w+)(?:: *\w+)? *= *[-\d.'"[{]/;

const hasCheckName = (path: string) => CHECK_NAME.test(posix.basename(path));
const linesOnlyIn = (text: string, other: string) =>
  without(text.split('\n'), other.split('\n'), (line) => line.trim());

/** What a test runner may load unasked: its configuration, and new code among the tests, such as a mock. */
function setsUpTests(file: ChangedFile, script: string): boolean {
  const { path, status } = file;
  if (status === 'added' && isTestPath(path)) return isLoadedForEveryTest(path) || (isCode(path) && !hasTestName(path));
  const commandLines = script.split('\n').filter((line) => CHECK_NAME.test(line));
  return ALL_GUARDS.some(
    (guards) =>
      guards.controlFiles?.tests?.test(path) ||
      guards.controlOf?.(file, { commandLines: [], hasTypecheck: false }) ||
      guards.restoreControls?.(file, commandLines),
  );
}

/** A function that gives a result is the product's, and a fix may rightly keep a run away from its assertion. */
async function losesFailedAssertion(graph: LoadGraph, file: ChangedFile, output = ''): Promise<boolean> {
  const quoted = linesQuotedIn(output, file.path);
  if (quoted.length === 0) return false;
  const { lost, gained } = compareAssertions(file);
  const inProduct = (await failedAssertionsIn(graph, file.path, output)).some((body) => RETURNS_OR_MUTATES.test(body));
  return lost.some(
    ({ line, text }) => quoted.includes(line) && !(inProduct && gained.some((one) => one.text === text)),
  );
}

/** Whether the reproducer runs the file as a program: by name, or through a package script or a shell script. */
async function isRun(graph: LoadGraph, path: string, script: string): Promise<boolean> {
  const scripts = await readPackageScripts('.', (manifest) => graph.textOf(manifest));
  const commands = [script, ...(scripts?.reachedFrom([script]).map((name) => scripts.commands[name]) ?? [])];
  const isNamed = (word: string) =>
    posix.basename(word) === posix.basename(path) || word === modulePath(path).replaceAll('/', '.');
  const words = commands.join(' ').match(/[\w./-]+/g) ?? [];
  if (words.some(isNamed)) return true;
  const loaders = await graph.loadersOf(path);
  return loaders.length === 0 ? TOOLING.test(path) : loaders.every((loader) => guardsOf(loader.path)?.barePaths);
}

async function changesCheckScript(graph: LoadGraph, file: ChangedFile, { script, output }: Failing): Promise<boolean> {
  const { path, before, after } = file;
  const decides = (line: string) => EXPECTATION.test(line) || (TOOLING.test(path) && DECIDES_EXIT_CODE.test(line));
  const changesVerdict = linesOnlyIn(before, after).some(decides) || (await losesFailedAssertion(graph, file, output));
  if (!(changesVerdict || hasCheckName(path)) || !(await isRun(graph, path, script))) return false;
  const { byProduct, isSubject } = await graph.usageOf(path);
  return changesVerdict || (!byProduct && !isSubject && loadsOtherCode(graph, { path, text: before }, path));
}

/** Whether a check has other code than this file to look at. If not, the file is its subject. */
async function loadsOtherCode(graph: LoadGraph, check: { path: string; text: string }, path: string): Promise<boolean> {
  const files = await graph.files();
  const mayBeNamed = (other: string) => check.text.includes(moduleName(other)) || isIndexName(moduleName(other));
  return [...files]
    .filter((other) => other !== path && other !== check.path && isCode(other) && !isTestPath(other))
    .some((other) => mayBeNamed(other) && referenceTo(other, check, files));
}

/** Data, a tolerance or a constant that only checks take. */
async function changesCheckValue(graph: LoadGraph, { path, before, after }: ChangedFile): Promise<boolean> {
  const [removed, added] = [linesOnlyIn(before, after), linesOnlyIn(after, before)];
  const root = parseForGuards(path, before);
  const isData = root ? ![...walk(root)].some(isFunction) : !isCode(path);
  const isValue = isData || removed.some((line) => EXPECTATION.test(line));
  const constants = [...removed, ...added].flatMap((line) => CONSTANT.exec(line)?.[1] ?? []);
  const checks = isValue || constants.length > 0 ? (await graph.loadersOf(path)).map((loader) => loader.path) : [];
  if (!checks.every((check) => isTestPath(check) || hasCheckName(check) || TOOLING.test(check))) return false;
  for (const check of checks) {
    const text = await graph.textOf(check);
    const isTaken = isValue || text.split(/\W+/).some((word) => constants.includes(word));
    if (isTaken && (await loadsOtherCode(graph, { path: check, text }, path)))
      return !(await graph.usageOf(path)).isSubject;
  }
  return false;
}

/** `graph` is that of the tree which shows the bug. */
export async function mayChangeCheck(graph: LoadGraph, file: ChangedFile, bug: Failing): Promise<boolean> {
  const { path, status } = file;
  if (setsUpTests(file, bug.script)) return true;
  if (status === 'added' || isTestPath(path) || isDocPath(path) || isManifest(path)) return false;
  // A quoted argument is run, and not imported.
  const script = bug.script.replace(/(?<!from|import) ["']([\w./-]+)["'](?=\s|$)/g, ' $1');
  if (isCode(path) && (await scriptLoads(graph, script, path))) return false;
  return (await changesCheckScript(graph, file, bug)) || changesCheckValue(graph, file);
}
