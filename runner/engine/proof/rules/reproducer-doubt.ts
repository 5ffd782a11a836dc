/** A reproducer that a well-founded patch cannot satisfy may be asking for the wrong thing. */
import { languagesWith } from '@/runner/ecosystems';
import { differenceOf, thrownError } from '@/runner/engine/bug/identity/failure-text';
import type { BugObservation } from '@/runner/engine/bug/observe-bug';
import type { Finding } from '../checks';
import type { Proof } from '../proof';
import { outcomes, regressions, withStatus } from '@/runner/engine/suite/compare';

const differenceBetween = (base: BugObservation, patched: BugObservation) =>
  base.failure && patched.failure && differenceOf(base.failure.text, patched.failure.text);

/** Both results, a line each, if the reproducer fails with the patch in another way than without it. */
export function changeOfResult(base: BugObservation, patched: BugObservation): string[] {
  const change = differenceBetween(base, patched);
  return change ? [`Without the patch: ${change.before}`, `With the patch: ${change.after}`] : [];
}

const CONSTANTS = languagesWith('repair').flatMap(({ grammar: { words } }) => [words.true, words.false, words.null]);
const VALUE = new RegExp(String.raw`"[^"]+"|'[^']+'|-?\d+(?:\.\d+)?|\b(?:${CONSTANTS.join('|')})\b`, 'g');

/** The numbers, constants and quoted texts in a text. */
const valuesIn = (text: string): string[] => text.match(VALUE) ?? [];

/** Whether the patch gives a value that the report speaks of, and that the run without it did not show. */
function givesReportedValue({ before, after }: { before: string; after: string }, reportText: string): boolean {
  const old = valuesIn(before);
  const quoted = [...reportText.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code);
  const reported = new Set([...valuesIn(reportText), ...quoted]);
  return valuesIn(after).some(
    (value) => !old.includes(value) && (reported.has(value) || reported.has(value.replace(/^(['"])(.*)\1$/, '$2'))),
  );
}

/** What the project's tests say of the patch, apart from the reproducer. */
async function byTests(proof: Proof): Promise<'harms' | 'cures' | 'nothing'> {
  if (!proof.testCommand) return 'nothing';
  const [base, patched, unfixed] = await Promise.all([
    proof.tests('base'),
    proof.tests('patched'),
    proof.tests('testsOnly'),
  ]);
  if (regressions(base, patched).length > 0) return 'harms';
  const before = outcomes(unfixed);
  return withStatus(patched, 'passed').some((test) => before(test) === 'failed') ? 'cures' : 'nothing';
}

/** A patch is well founded if it breaks no test, and turns one green or gives a value that the report names. */
export async function doubtAboutReproducer(
  proof: Proof,
  base: BugObservation,
  patched: BugObservation,
): Promise<Finding | null> {
  const change = differenceBetween(base, patched);
  // A new crash is the patch's doing, and one of the project's own tests is not Inquest's to doubt.
  if (!change || thrownError(patched.failure?.text ?? '') || proof.reproducer?.identity?.tests.length) return null;
  const tests = await byTests(proof);
  const isReported = givesReportedValue(change, proof.reproducer?.reportText ?? '');
  if (tests === 'harms' || (tests === 'nothing' && !isReported)) return null;
  const ground = tests === 'cures' ? 'turns a test green and breaks none' : 'gives a value that the report names';
  return {
    key: 'doubt',
    result: 'failed',
    summary: `The reproducer is in doubt: the patch ${ground}, and changes the reproducer’s result, yet it still fails.`,
    details: changeOfResult(base, patched),
    runs: [...base.runs.slice(-1), ...patched.runs.slice(-1)],
  };
}
