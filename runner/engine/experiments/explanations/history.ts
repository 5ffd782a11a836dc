/** The explanations that need only git, and so work for any language. */
import type { Commit, Location } from '@/lib/contracts/evidence';
import type { Culprit } from '@/lib/contracts/runner-protocol';
import { count } from '@/lib/domain/text/words';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Bisection } from '@/runner/engine/bisect/find-culprit';
import { nameCommit, shortSha } from '@/runner/engine/bisect/history';
import { align } from '@/runner/engine/undo/align';
import { undoPatch } from '@/runner/engine/undo/apply';
import type { UndoUnit } from '@/runner/engine/undo/units';
import { filesOf } from '@/runner/syntax/edit';
import { listed, place, quote, type Design, type Experiment } from '../experiment';

/** An undo of more lines than the first shows where the fault is, but not what it is; of more than the second, hardly that. */
const UNDO_LINES = { precise: 20, telling: 60 };

/** `carried` are the patches that give the two commits today's tests. */
export function commitAgainstParent(
  { commit, parent }: Culprit,
  carried: { before?: string | null; after?: string | null } = {},
): Design & Pick<Experiment, 'prediction'> {
  return {
    prediction: 'In fresh checkouts, the reproducer passes on its parent and fails on the commit itself.',
    intervention: { condition: `At its parent, ${shortSha(parent)}`, commit: parent, patch: carried.before },
    control: { condition: `At ${shortSha(commit.sha)}`, commit: commit.sha, patch: carried.after },
    held: `The reproducer passes at ${shortSha(parent)} and fails one commit later, at ${nameCommit(commit)}.`,
  };
}

export function commitExperiment({ commit, parent }: Culprit, bisection: Bisection): Experiment {
  const [before, after] = [parent, commit.sha].map(bisection.carriedPatch);
  const bisected = `Bisecting the history ended at this commit, by ${commit.author} on ${commit.date.slice(0, 10)}.`;
  return {
    kind: 'commit',
    claim: `Commit ${nameCommit(commit)} brought the bug.`,
    category: 'logic',
    weight: 30,
    evidence: [{ text: bisected, at: null }],
    ...commitAgainstParent({ commit, parent }, { before, after }),
    summary: `Commit ${nameCommit(commit)} brought the bug; which of its changes is at fault was not shown.`,
    at: null,
    confidence: 'medium',
  };
}

const codeOf = (lines: readonly string[]) => lines.filter((line) => line.trim() !== '');

/** What a unit did, as the object of "made", in its own words if they are few. */
function describeChange(unit: UndoUnit, at: Location | null): string {
  const { current, previous, wholeFile } = unit;
  if (wholeFile) return `${wholeFile} the file`;
  // Of several lines, the most suspected one says more than the first.
  const suspected = at && codeOf(current).length > 1 ? current[at.line - unit.line] : undefined;
  if (suspected?.trim()) {
    const stretch = align(current, previous).find((one) => one.current.includes(suspected));
    const earlier = stretch?.current.length === 1 && stretch.previous.length === 1 ? stretch.previous[0] : undefined;
    const change = earlier?.trim() ? `replaced ${quote(earlier, 90)} with` : 'wrote';
    return `${change} ${quote(suspected, 90)}, among ${codeOf(current).length} changed lines`;
  }
  const [now, before] = [codeOf(current), codeOf(previous)];
  const brief = (lines: string[]) =>
    lines.length === 1 ? quote(lines.join(''), 90) : `${lines.length} lines that begin ${quote(lines[0] ?? '', 50)}`;
  if (before.length === 0) return `added ${brief(now)}`;
  if (now.length === 0) return `removed ${brief(before)}`;
  return now.length > 1 && before.length > 1 ? `rewrote ${brief(now)}` : `replaced ${brief(before)} with ${brief(now)}`;
}

export interface Undo {
  /** The commit, or the stretch of untestable commits, as a sentence names it. */
  origin: string;
  /** How many hunks it has. */
  total: number;
  /** The fewest whose undoing turns the reproducer green, best first, each with its most suspected line if it has one today. */
  hunks: readonly { unit: UndoUnit; at: Location | null }[];
  /** Whether they cause the bug without the others. If not, they may only switch on a fault that lies in those. */
  sufficient: boolean;
}

export async function hunkExperiment(
  { workspace }: JobContext,
  { origin, total, hunks: found, sufficient }: Undo,
): Promise<Experiment> {
  const units = found.map(({ unit }) => unit);
  const places = found.map(({ unit, at }) => (at ? place(at) : unit.file));
  const [only] = units.length === 1 ? units : [];
  const at = found[0]?.at ?? null;
  const where = listed([...places.slice(0, 3), ...(places.length > 3 ? [count(places.length - 3, 'more place')] : [])]);
  const hunks = only ? 'hunk' : `${units.length} hunks`;
  const size = units.reduce(
    (sum, { current, previous }) => sum + Math.max(codeOf(current).length, codeOf(previous).length),
    0,
  );
  const later = units.some(({ movedOn }) => movedOn) ? ', with later edits to the same lines,' : '';
  const narrowed =
    total > units.length
      ? `Undoing its ${count(total, 'hunk')} of code in groups narrowed them to ${units.length}.`
      : 'It changed no other code.';
  return {
    kind: 'hunk',
    claim: `The ${sufficient ? 'fault is in' : 'failure needs'} the ${hunks} of ${origin} at ${where}.`,
    category: 'logic',
    weight: 30,
    evidence: [
      { text: narrowed, at: null },
      ...found.slice(0, 3).map(({ unit, at }) => ({
        text: `It${unit.movedOn ? ' and later commits' : ''} ${describeChange(unit, at)}.`,
        at,
      })),
    ],
    prediction: `With only ${only ? 'that' : 'those'} ${hunks} undone, today’s code passes the reproducer.`,
    intervention: {
      condition: `With the ${hunks} undone`,
      patch: await undoPatch(workspace.repository, workspace.base, units),
    },
    held: `Undoing the ${hunks} at ${where}${later} makes today’s code pass.`,
    summary: only
      ? `The bug came in at ${where}, where ${origin}${only.movedOn ? ' and later commits' : ''} ${describeChange(only, at)}.`
      : `The bug came in with what ${origin} changed at ${where}.`,
    at,
    confidence: size > UNDO_LINES.telling ? 'low' : sufficient && size <= UNDO_LINES.precise ? 'high' : 'medium',
  };
}

/** The usual first suspect: whoever touched the code last. */
export async function latestChangeExperiment(
  { workspace }: JobContext,
  commit: Commit,
  units: readonly UndoUnit[],
): Promise<Experiment> {
  const files = listed(filesOf(units).slice(0, 3));
  return {
    kind: 'commit',
    claim: `The latest other change to ${files}, ${nameCommit(commit)}, is what makes today’s code fail.`,
    category: 'logic',
    weight: 5,
    evidence: [{ text: `It changed ${count(units.length, 'hunk')} in the code under suspicion.`, at: null }],
    prediction: 'With that change undone, today’s code passes the reproducer.',
    intervention: {
      condition: `With ${shortSha(commit.sha)} undone`,
      patch: await undoPatch(workspace.repository, workspace.base, units),
    },
    held: `Undoing ${nameCommit(commit)} makes today’s code pass.`,
    summary: `The failure needs the change that ${nameCommit(commit)} made to ${files}.`,
    at: null,
    confidence: 'low',
  };
}
