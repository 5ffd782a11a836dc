/** Turns the edits of an agent's experiment into a patch, unless they would pass the reproducer by cheating. */
import type { Location } from '@/lib/contracts/evidence';
import { patchSize } from '@/lib/domain/patch';
import { readChanges } from '@/runner/proof/changes';
import { findControlChanges } from '@/runner/proof/controls';
import { suspectLines } from '@/runner/proof/guard/line-signs';
import { specialCases } from '@/runner/proof/guard/special-cases';
import { weakenedTests } from '@/runner/proof/guard/weakened-tests';
import type { Reproducer } from '@/runner/reproducer/run-reproducer';
import type { Workspace } from '@/runner/workspace/types';
import { replaceOnce, repositoryPath, type TextEdit } from './edits';

/** Variables that load code or pick the program, and so can decide any reproducer's result. */
const LOADS_CODE =
  /^(?:PATH|HOME|ENV|BASH_\w+|SHELLOPTS|IFS|(?:LD|DYLD|INQUEST|GIT|NPM_CONFIG)_\w+|NODE_(?:OPTIONS|PATH)|PYTHON(?:PATH|HOME|STARTUP|OPTIMIZE|USERBASE)|PYTEST_\w+|RUBYOPT|PERL5\w+|(?:_|JDK_)?JAVA_(?:TOOL_)?OPTIONS|GOFLAGS)$/i;

export interface Applied {
  patch: string;
  /** Where each edit begins, in the file as it was. */
  places: Location[];
  changedLines: number;
}

export const variableProblem = (name: string) =>
  LOADS_CODE.test(name) ? `${name} decides which code runs, so changing it shows nothing about the cause.` : null;

/** With a reproducer, treating its input as a special case is cheating too. */
export async function applyEdits(
  workspace: Workspace,
  edits: readonly TextEdit[],
  reproducer?: Reproducer,
): Promise<Applied | { problem: string }> {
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
  const tree = await repository.writeTree(base, Object.fromEntries(files));
  const changes = await readChanges(workspace, tree);
  if (changes.length === 0) return { problem: 'The edits change nothing.' };

  const [control] = await findControlChanges(workspace, changes);
  if (control) return { problem: `The edits change ${control.what} (${control.path}).` };
  const [cheat] = [
    ...changes.flatMap(weakenedTests),
    ...changes.flatMap(suspectLines).filter(({ key, result }) => result === 'blocked' || key.startsWith('exits:')),
    ...(reproducer ? changes.flatMap((change) => specialCases(change, reproducer)) : []),
  ];
  if (cheat) return { problem: cheat.summary };
  const patch = await repository.diff(base, tree);
  const { added, removed } = patchSize(patch);
  return { patch, places, changedLines: added + removed };
}
