/** Many reports show only a document and what came of it. A program of the project's that reads its input may give that. */
import { valueText } from '@/runner/bug-report/claim';
import type { ReadReport } from '@/runner/bug-report/read-report';
import type { Example } from '@/runner/ecosystems/kit/reproduce/capability';
import type { BuiltProgram } from '@/runner/ecosystems/kit/reproduce/command-line';
import { withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { claimsOf, MAX_SNIPPET, type Candidate, type PlacedClaim } from '../kit/candidates';

const MAX_PROGRAMS = 3;
const MAX_DOCUMENTS = 2;

export function pipedDocuments(
  report: ReadReport,
  programs: BuiltProgram[],
  reportText: string,
  runsProject: (code: string) => boolean,
): Candidate[] {
  const words = new Set(reportText.split(/[^\w-]+/));
  const readers = programs
    .filter(({ readsInput }) => readsInput)
    .sort((a, b) => Number(words.has(b.name)) - Number(words.has(a.name)));
  // A script is the input of a formatter or an interpreter.
  const scripts = report.snippets.filter(({ tag, text }) => /^(?:ba|z)?sh$/.test(tag) && !/^\$ /m.test(text));
  const inputs = [...scripts, ...report.documents]
    .map(({ text }) => text)
    .filter((text) => text.length <= MAX_SNIPPET && !runsProject(text));
  return [...new Set(inputs)].slice(0, MAX_DOCUMENTS).flatMap((input) => {
    // A program that only repeats its input has not given what the reporter saw.
    const claims = claimsOf(report)
      .filter((claim) => claim.role === 'expected' || valueText(claim)?.trim() !== input.trim())
      .map((claim) => ({ ...claim, distant: false }));
    return readers.slice(0, MAX_PROGRAMS).map(({ name }) => ({
      code: `printf '%s\\n' ${quote(input)} | ${name}`,
      ...{ role: null, claims, inferred: true, guessed: true },
    }));
  });
}

const WRONG_GUESS = { name: 'Error', message: 'The report has no such output.', own: true, setupError: true };

/** A guessed command whose output the report does not show is not worth a question, or a run on a release. */
export const onlyAsReported = (example: Example<null>, claims: PlacedClaim[]): Example<null> => ({
  ...example,
  async observe(run, request) {
    const observation = await example.observe(run, request);
    const [result] = observation.pointResults[0] ?? [];
    const printed = result && 'value' in result ? withoutLayout(result.value.views.shown) : null;
    const isShown = claims.some((claim) => printed && withoutLayout(valueText(claim) ?? '') === printed);
    return printed === null || isShown ? observation : { ...observation, pointResults: [[]], fatal: WRONG_GUESS };
  },
});
