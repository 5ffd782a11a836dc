import { isGeneratedFile } from '@/runner/ecosystems/kit/file-types';
import { parseSource, languageOf } from '@/runner/ecosystems';
import type { AffectedFile, Diagnosis, Location } from '@/lib/contracts/evidence';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Workspace } from '@/runner/workspace/types';
import { functionName, isFunction, lineOf, nodeAt, type SyntaxNode } from '@/runner/syntax';
import { filesOf } from '@/runner/syntax/edit';
import type { Modules, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { remember } from '@/runner/job/remember';
import { optional } from '@/runner/job/optional-step';
import { samePattern } from './same-pattern';
import { sourcesOfBase } from './sources';

/** Entries of one kind. More than this is no longer a list that anyone checks. */
const PER_KIND = 12;
const MAX_FILES_PARSED = 300;
/** Callers often import a package's index, which imports a folder's, which imports the file. */
const IMPORT_DEPTH = 3;

interface Project {
  workspace: Workspace;
  sources: Sources;
  modules: Modules;
  treeOf(file: string): Promise<SyntaxNode | null>;
}

async function importersOf({ workspace, modules, treeOf }: Project, targets: readonly string[]): Promise<Location[]> {
  const mentions = filesOf(await workspace.repository.search(workspace.base, targets.flatMap(modules.namesOf)));
  const importers: Location[] = [];
  for (const file of mentions.filter((path) => !isGeneratedFile(path)).slice(0, MAX_FILES_PARSED)) {
    const root = await treeOf(file);
    const found = root && modules.importsOf(file, root).find((imported) => targets.includes(imported.file));
    if (found) importers.push({ file, line: found.line });
  }
  return importers;
}

function callsOf(root: SyntaxNode, name: string): number[] {
  const callee = new RegExp(`(?:^|\\.|::)${name.replace(/\W/g, '\\$&')}(?:\\.call|\\.apply)?$`);
  // Some grammars give a call no node for what it calls, but only a name. Without `any`, ast-grep gives the arguments in place of the call.
  return root
    .findAll({ rule: { any: [{ has: { field: 'arguments', regex: '.' } }] } })
    .filter((call) => callee.test((call.field('function') ?? call.field('name'))?.text() ?? ''))
    .map(lineOf);
}

/** Calls by that name in the file itself and in those that can reach it through imports. */
async function callersOf(project: Project, file: string, name: string, importers: Location[]): Promise<Location[]> {
  const reach = new Set([file]);
  for (let depth = 1, next = filesOf(importers); next.length > 0; depth++) {
    next.forEach((path) => reach.add(path));
    const further = depth < IMPORT_DEPTH ? await importersOf(project, next.slice(0, PER_KIND)) : [];
    next = filesOf(further).filter((path) => !reach.has(path));
  }
  const callers: Location[] = [];
  for (const path of reach) {
    const root = (await project.sources.read(path))?.text.includes(name) ? await project.treeOf(path) : null;
    for (const line of new Set(root ? callsOf(root, name) : [])) callers.push({ file: path, line });
  }
  return callers;
}

type Place = Pick<AffectedFile, 'file' | 'line'>;

const entries = (role: AffectedFile['role'], places: readonly Place[], note: string): AffectedFile[] =>
  places
    .slice(0, PER_KIND)
    .map(({ file, line }) => ({ file, line, note, role: isTestPath(file) || isDocPath(file) ? 'test_or_doc' : role }));

/** What a change at one line may touch. In a language that cannot be parsed here, only its tests and its look-alikes. */
export async function blastRadius(
  context: JobContext,
  { at, coveringTests }: { at: Location; coveringTests: readonly string[] },
): Promise<{ files: AffectedFile[]; publicInterface: boolean | null }> {
  const { workspace } = context;
  const sources = await sourcesOfBase(context);
  const source = await sources.read(at.file);
  if (!source) return { files: [], publicInterface: null };
  const line = source.line(at.line).trimEnd();
  const modules = await languageOf('locate', at.file)?.modules(sources);
  // Each step out along the imports meets many of the same files again.
  const treeOf = remember(Infinity, async (file: string) => parseSource(file, (await sources.read(file))?.text ?? ''));
  const project = modules && { workspace, sources, modules, treeOf };
  const root = await treeOf(at.file);
  const node = root && nodeAt(root, source.startOf(at.line) + Math.max(line.length - 1, 0));
  const around = node ? [node, ...node.ancestors()].filter(isFunction) : [];
  const fn = around.find(functionName) ?? around.at(-1);
  const name = fn && functionName(fn);

  const importers = project ? await importersOf(project, [at.file]) : [];
  const callers = project && name ? await callersOf(project, at.file, name, importers) : [];
  const publicInterface = modules && fn ? await modules.isPublic(at.file, fn) : null;
  const mentions = publicInterface && name ? await workspace.repository.search(workspace.base, [`${name}(`]) : [];
  const alike = await samePattern(workspace, at, line);
  const lookAlikes = alike.filter(({ file }) => !isGeneratedFile(file));
  const builtCopies = alike.filter(({ file }) => isGeneratedFile(file));
  const callingCode = callers.filter(({ file }) => !isTestPath(file));
  const callingTests = firstInEachFile(callers).filter(({ file }) => isTestPath(file) && !coveringTests.includes(file));
  const listed = [...coveringTests, ...filesOf(callers)];
  const otherImporters = importers.filter(({ file }) => !listed.includes(file));
  const covering = coveringTests.map((file) => ({ file, line: null }));
  const docs = firstInEachFile(mentions).filter(({ file }) => isDocPath(file));
  const files = [
    { ...at, role: 'fix_here' as const, note: name ? `The suspected line, in ${name}.` : 'The suspected line.' },
    ...entries('may_need_update', lookAlikes, 'Has the same pattern as the suspected line.'),
    ...entries('check_only', builtCopies, 'A built copy of the suspected line.'),
    ...entries('may_need_update', callingCode, `Calls ${name}, and may rely on what it does today.`),
    ...entries('check_only', otherImporters, `Imports ${at.file}.`),
    ...entries('test_or_doc', covering, 'Has tests that execute the suspected line.'),
    ...entries('test_or_doc', callingTests, `Calls ${name}.`),
    ...entries('test_or_doc', docs, `Describes ${name}.`),
  ];
  return { files, publicInterface };
}

/** Gives a diagnosis the blast radius of its place, if it has one. */
export async function withBlastRadius(context: JobContext, diagnosis: Diagnosis, coveringTests: string[] = []) {
  const { at } = diagnosis;
  const radius =
    at && (await optional(context, 'Working out the blast radius', () => blastRadius(context, { at, coveringTests })));
  return { ...diagnosis, blastRadius: radius?.files ?? [], publicInterface: radius?.publicInterface ?? null };
}

function firstInEachFile(places: readonly Location[]): Location[] {
  return [...new Map(places.toReversed().map((place) => [place.file, place])).values()].reverse();
}
