/** Kinds of edit that get nearly any example to pass, and so need more than varied inputs that merely change. */
import { isNudge, type Candidate } from './candidate';
import { disagreements, type Evidence } from './evidence';
import type { Examined } from './examine';

const joinsIn = (code: string) => code.match(/&&|\|\||\b(?:and|or)\b/g)?.length ?? 0;

/** Whether it adds a check to the code or takes one out, as against correcting one that is there. */
function checkChangeOf({ origin, before, after }: Candidate): 'adds' | 'drops' | null {
  if (origin === 'guard') return 'adds';
  if (origin !== 'condition' && origin !== 'sibling') return null;
  const more = joinsIn(after) - joinsIn(before);
  return more > 0 ? 'adds' : more < 0 ? 'drops' : null;
}

const NOTHING = /\b(?:undefined|null|None)\b/;
const ignoringEquality = (code: string) => code.replace(/([<>])=|([=!]=)=/g, '$1$2');

/** Whether a condition changes only for values at its edge: equal to a bound, empty but present, or matched by a pattern. */
const movesEdge = ({ origin, before, after }: Candidate) =>
  origin === 'pattern' ||
  origin === 'bound' ||
  ignoringEquality(before) === ignoringEquality(after) ||
  (NOTHING.test(after) && !NOTHING.test(before));

/** An error that has ended says nothing of the results that come in its place. */
function guessAboutResults({ candidate: { origin }, outcomes }: Examined): string | null {
  const expected = outcomes[0]?.after.text;
  if (!expected && origin !== 'guard' && origin !== 'idiom')
    return 'It changes what the code computes, and the reproducer checks no result, only that the error ends.';
  const known = new Set([expected, ...outcomes.map(({ sample }) => sample.before.text)]);
  const empty = outcomes.find(({ after: { text } }) => NOTHING.exec(text)?.[0] === text && !known.has(text));
  return empty ? `Some inputs now give ${empty.after.text}, which no input gave before.` : null;
}

/** Why an edit is only a guess, or null. `all` are the green candidates, and include it. */
export function guessIn(one: Examined & { evidence: Evidence }, all: readonly Examined[]): string | null {
  const { candidate, evidence } = one;
  if (candidate.origin === 'undo' || evidence.inputs === 0) return null;
  if (evidence.oracle === 'last_good')
    return isNudge(candidate)
      ? 'It changes, adds or subtracts a number. The last good commit worked without that, so the number may fit only the example.'
      : null;

  if (one.branch === 'forces')
    return 'On every input tried it acts as if its condition were always true or always false, so it may only switch a branch off.';
  const dropsAlike = (other: Examined) =>
    other.candidate.file === candidate.file &&
    other.candidate.line === candidate.line &&
    checkChangeOf(other.candidate) === 'drops' &&
    disagreements(one, other) === 0;
  if (checkChangeOf(candidate) === 'drops')
    return 'It drops a check that someone wrote, and no run shows that the check is not needed.';
  if (evidence.oracle === 'error') return guessAboutResults(one);
  if (all.some(dropsAlike))
    return 'On every input tried it gives the same result as removing a check from that line, so it may only switch that check off.';
  if (checkChangeOf(candidate) === 'adds')
    return 'It adds a special case. Only the reported example shows what the result should be, so the case may be too wide or too narrow.';
  return one.branch && !movesEdge(candidate)
    ? 'It changes which branch many inputs take. No run rules out that the fault is in the branch that they now skip.'
    : null;
}
