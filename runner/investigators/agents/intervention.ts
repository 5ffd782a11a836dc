/** Turns the experiment of an agent or a person into a patch, unless it would pass the reproducer by cheating. */
import type { Location } from '@/lib/contracts/evidence';
import { isTestPath, parsePatch, patchSize } from '@/lib/domain/patch';
import { ecosystemsWith } from '@/runner/ecosystems';
import { COMMON_CODE_LOADING_VARIABLES } from '@/runner/ecosystems/kit/code-loading-variables';
import { readChanges } from '@/runner/engine/changes/changes';
import { findControlChanges } from '@/runner/engine/proof/controls';
import { gamingSigns, suspectLines } from '@/runner/engine/proof/guard/signs';
import { weakenedTests } from '@/runner/engine/proof/guard/weakened-tests';
import { classifyChanges, Loading } from '@/runner/engine/loading/classify';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Workspace } from '@/runner/workspace/types';
import { replaceOnce, repositoryPath, type TextEdit } from './edits';

const loadsCode = (name: string) =>
  COMMON_CODE_LOADING_VARIABLES.test(name) ||
  ecosystemsWith('codeLoadingVariables').some(({ codeLoadingVariables }) => codeLoadingVariables.test(name));

interface Applied {
  patch: string;
  env?: Record<string, string>;
  /** Where each edit begins, in the file as it was. */
  places: Location[];
  changedLines: number;
}

/** A change that is ready to be tried, or why it is refused. */
export type Intervention = Applied | { problem: string };

export const setVariable = ({ name, value }: { name: string; value: string }): Intervention =>
  loadsCode(name)
    ? { problem: `${name} decides which code runs, so changing it shows nothing about the cause.` }
    : { patch: '', env: { [name]: value }, places: [], changedLines: 0 };

/** With a reproducer, treating its input as a special case is cheating too. */
export async function applyEdits(
  workspace: Workspace,
  edits: readonly TextEdit[],
  reproducer?: Reproducer,
): Promise<Intervention> {
  const { repository, base } = workspace;
  const files = new Map<string, string>();
  const places: Location[] = [];
  for (const edit of edits) {
    const file = repositoryPath(edit.file);
    const original = await repository.readFile(base, file);
    if (original === null) return { problem: `The repository has no file ${file}.` };
    const edited = replaceOnce(files.get(file) ?? original, { ...edit, file });
    if ('problem' in edited) return edited;
    files.set(file, edited.text);
    places.push({ file, line: Math.min(edited.line, original.trimEnd().split('\n').length) });
  }
  const vetted = await vet(workspace, await repository.writeTree(base, Object.fromEntries(files)), reproducer);
  return 'problem' in vetted ? vetted : { ...vetted, places };
}

export async function applyDiff(workspace: Workspace, patch: string, reproducer: Reproducer): Promise<Intervention> {
  const { repository, base } = workspace;
  const applied = await repository.applyPatch(base, patch);
  if ('problem' in applied) return { problem: `The patch does not apply to ${base.slice(0, 7)}: ${applied.problem}.` };
  return vet(workspace, applied.tree, reproducer);
}

/** Where each hunk begins, code before tests. An addition stands at the line below it, or else at the one above. */
function placesOf(patch: string): Location[] {
  const places = parsePatch(patch).flatMap(({ path: file, hunks }) =>
    hunks.flatMap(({ lines }) => {
      const first = lines.findIndex(({ kind }) => kind !== 'context');
      const line = lines.slice(first).find(({ oldLine }) => oldLine)?.oldLine ?? lines[first - 1]?.oldLine;
      return line ? [{ file, line }] : [];
    }),
  );
  return places.sort((a, b) => Number(isTestPath(a.file)) - Number(isTestPath(b.file)));
}

async function vet(workspace: Workspace, tree: string, reproducer?: Reproducer): Promise<Intervention> {
  const { repository, base } = workspace;
  const loading = new Loading(workspace, tree, reproducer?.script);
  const changes = await classifyChanges(loading, await readChanges(workspace, tree));
  if (changes.length === 0) return { problem: 'The edits change nothing.' };

  const [control] = await findControlChanges(workspace, changes);
  if (control) return { problem: `The edits change ${control.what} (${control.path}).` };
  const [cheat] = [
    ...weakenedTests(changes),
    ...changes
      .flatMap((change) => [...suspectLines(change), ...gamingSigns(change, reproducer)])
      .filter(({ key, result }) => result === 'blocked' || /^(?:exits|special-case):/.test(key)),
  ];
  if (cheat) return { problem: cheat.summary };
  const patch = await repository.diff(base, tree);
  const { added, removed } = patchSize(patch);
  return { patch, places: placesOf(patch), changedLines: added + removed };
}
