import type { BehaviourChange, Proposal } from '@/lib/contracts/evidence';
import type { Culprit } from '@/lib/contracts/runner-protocol';
import { count } from '@/lib/domain/text/words';
import { filesOf } from '@/runner/syntax/edit';
import type { Sample } from '../variation/baseline';
import { countOf, type Effect } from '../variation/compare';
import { isAlike } from '../variation/observe';
import type { Candidate } from './candidate';
import { inTurn } from './in-turn';
import type { Option } from './shortlist';
import { crashes } from './undo/effects';

const KINDS: Record<Exclude<Candidate['origin'], 'undo'>, string> = {
  operator: 'Change an operator or constant',
  bound: 'Move a bound',
  condition: 'Change a condition',
  probe: 'Force a condition',
  guard: 'Add a guard',
  argument: 'Change the arguments of a call',
  name: 'Use another variable or property',
  sibling: 'Do as the file does elsewhere',
  pattern: 'Adjust a regular expression',
  idiom: 'Handle a value differently',
  statement: 'Remove or move a statement',
};
const SHORT = 32;
const MAX_CHANGES = 8;
/** What a reviewer most needs to see comes first. */
const SHOWN_FIRST: Effect[] = ['broken', 'strayed', 'changed', 'cured', 'restored'];

const code = (text: string) => `\`${text.replace(/\s*\n\s*/g, ' ')}\``;
const placeOf = ({ file, line }: Candidate) => `${file}:${line}`;
const commitOf = (culprit: Culprit | null) => culprit?.commit.sha.slice(0, 7) ?? 'the culprit commit';

/** Two texts without the tokens with which both begin and end. */
function difference(before: string, after: string): string[] {
  const [a = [], b = []] = [before, after].map((text): string[] => text.match(/[\w$]+|[=!<>&|+*?-]+|[^]/g) ?? []);
  while (a.length > 0 && a[0] === b[0]) for (const tokens of [a, b]) tokens.shift();
  while (a.length > 0 && a.at(-1) === b.at(-1)) for (const tokens of [a, b]) tokens.pop();
  return [a, b].map((tokens) => tokens.join('').trim());
}

function titleOf({ candidate, size }: Option, culprit: Culprit | null): string {
  const { origin, before, after, file, title } = candidate;
  if (title) return title;
  const isShort = (texts: string[]) => texts.every((text) => text.length <= SHORT && !/[\n`]/.test(text));
  const [old, changed] = [[before, after], difference(before, after)].find(isShort) ?? [];
  if (old && changed) return `Use ${code(changed)} in place of ${code(old)} in ${file}`;
  if (old || changed) return `${old ? `Remove ${code(old)}` : `Add ${code(changed ?? '')}`} in ${file}`;
  return origin === 'undo'
    ? `Undo ${count(size, 'line')} of ${commitOf(culprit)} in ${file}`
    : `${KINDS[origin]} in ${file}`;
}

function approachOf({ candidate, size }: Option, culprit: Culprit | null): string {
  const { origin, before, after, edits, approach } = candidate;
  if (approach) return approach;
  if (origin === 'undo') {
    const what = `${count(size, 'line')} of ${filesOf(edits).join(', ')}`;
    return `Takes back what ${commitOf(culprit)} changed in ${what}, and nothing else.`;
  }
  const change = !before
    ? `Adds ${code(after)}`
    : !after
      ? `Removes ${code(before)}`
      : `Replaces ${code(before)} with ${code(after)}`;
  const copies = candidate.copies ? `, and at ${count(candidate.copies, 'other place')} with the same code` : '';
  return `${change} at ${placeOf(candidate)}${copies}. It was found by trying small edits, not by understanding what the code is for.`;
}

/** Takes one of each effect in turn, so that a long run of one does not hide the others. */
function changesOf({ outcomes }: Option): BehaviourChange[] {
  const differing = outcomes.slice(1).filter(({ sample, after }) => !isAlike(sample.before, after));
  // Two tests may make the same call.
  const distinct = differing.filter(
    ({ sample }, at) => differing.findIndex((other) => other.sample.input.label === sample.input.label) === at,
  );
  const groups = SHOWN_FIRST.map((effect) => distinct.filter((outcome) => outcome.effect === effect));
  const shown = (text: string) => text.slice(0, 300) || 'runs without error';
  const listed = inTurn(groups).slice(0, MAX_CHANGES);
  return listed.map(({ sample, after }) => ({
    input: sample.input.label,
    before: shown(sample.before.text),
    after: shown(after.text),
    lastGood: sample.lastGood && shown(sample.lastGood.text),
  }));
}

function prosOf({ candidate, outcomes, restated, size, verification }: Option): string[] {
  const [restored, cured, kept] = (['restored', 'cured', 'kept'] as const).map((effect) =>
    countOf(outcomes.slice(1), effect),
  );
  const satisfied = restated.filter(Boolean).length;
  return [
    candidate.keeps,
    `Changes ${count(size, 'line')}.`,
    restored && `Gives the last good commit’s result again on ${count(restored, 'other input')}.`,
    cured && `Ends the reported error on ${count(cured, 'other input')}.`,
    satisfied &&
      `Satisfies ${satisfied} of ${count(restated.length, 'copy', 'copies')} of the reproducer with words or numbers renamed.`,
    kept && `Leaves the result of ${count(kept, 'varied input')} as it was.`,
    verification === 'passed' && 'No test of the project newly fails.',
    verification === 'covering_passed' &&
      'None of the tests that reach this code newly fails. Its proof runs them all.',
    verification === 'succeeded' && 'The project’s test command still succeeds, though it lists no test.',
  ].filter((pro) => typeof pro === 'string');
}

/**
 * Why no run can tell a right result from a wrong one on any input but the reporter's, or false. The search still ends at
 * its best guess, which is offered first.
 */
function whyUncheckable({ candidate, evidence, isPurposeHidden, stopgap }: Option): string | false {
  if (isPurposeHidden && !stopgap)
    return 'The commit that brought the bug wrote new logic. No test or run tells the results that it was meant to give from the wrong ones, so whether this keeps them is not known.';
  if (candidate.origin !== 'undo' && evidence.inputs > 0 && evidence.oracle !== 'last_good')
    return evidence.oracle === 'error'
      ? 'It ends the error, but no last good commit shows that the results in its place are right.'
      : 'Only the reported example shows what is right: there is no last good commit to compare with.';
  return false;
}

/**
 * Whether some input still differs from the last good commit, and so may still show the bug. Near the tests that counts as
 * meant, once a test itself asks for another result. A fix that keeps both behaviours is meant to differ, but not by a crash.
 */
function leavesDifference({ candidate, outcomes }: Option): boolean {
  const differs = (set: Sample['set']) => countOf(outcomes, 'unrestored', set) > 0;
  if (candidate.keeps) return outcomes.some(({ effect, after }) => effect === 'unrestored' && crashes(after));
  return differs('nearReport') || (differs('nearTests') && !differs('tests'));
}

function consOf(option: Option): string[] {
  const { outcomes, doubts, unused, verification, undoesRewrite, stopgap } = option;
  const [changed, unrestored] = (['changed', 'unrestored'] as const).map((effect) =>
    countOf(outcomes.slice(1), effect),
  );
  return [
    ...doubts,
    whyUncheckable(option),
    undoesRewrite &&
      !stopgap &&
      'It takes back a rewrite, and no run shows what the rewrite was for. Behaviour that no test covers may go with it.',
    changed && `Changes the result of ${count(changed, 'other input')} for which the right result is not known.`,
    unrestored &&
      `Still differs from the last good commit on ${count(unrestored, 'input')}, which may be meant or may be the bug.`,
    unused.length > 0 && `Leaves ${unused.map(code).join(', ')} unused.`,
    verification === 'untested' &&
      'The search did not run the project’s tests on it. Only its proof shows whether they pass.',
  ].filter((con) => typeof con === 'string');
}

function supportOf({ candidate, outcomes, size }: Option): string {
  if (candidate.keeps) return candidate.keeps;
  const others = outcomes.slice(1);
  if (others.length === 0) {
    return `It is the smallest undo that was found, ${count(size, 'line')}, and the reproducer passes as it does on the last good commit.`;
  }
  const [restored = 0, cured = 0, changed = 0] = (['restored', 'cured', 'changed'] as const).map((effect) =>
    countOf(others, effect),
  );
  const gain =
    restored > 0
      ? `restores the last good commit’s result on ${restored}`
      : cured > 0
        ? `ends the reported error on ${cured}`
        : `changes ${changed}`;
  const kind = candidate.origin === 'undo' ? 'undo' : 'edit';
  return `Tried on ${count(others.length, 'varied input')}, this ${kind} ${gain} of them and breaks none. No other candidate has better evidence.`;
}

export function describeOption(option: Option, patch: string, culprit: Culprit | null): Proposal {
  const isSupported = option.doubts.length === 0 && !whyUncheckable(option) && !leavesDifference(option);
  return {
    title: titleOf(option, culprit),
    approach: approachOf(option, culprit),
    patch,
    pros: prosOf(option),
    cons: consOf(option),
    support: isSupported ? supportOf(option) : null,
    stopgap: option.stopgap ?? null,
    changes: changesOf(option),
  };
}
