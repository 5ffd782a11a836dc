import type { Diagnosis, Suspect } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { nameCommit } from '../bisect/history';
import { place, quote, type Stated } from '../experiments/experiment';
import { optional } from '@/runner/job/optional-step';
import { recordUntested } from '../experiments/run-experiment';
import { withBlastRadius } from '../locate/blast-radius';
import { describeCommit, readBlame, type Blamed } from './read-blame';
import { readEvidence } from './read-evidence';

const LINES_STATED = 3;
/** On the scale of the experiments' weights. Each further line counts for less. */
const WEIGHTS = { firstLine: 20, commit: 10 };

export const NOT_CONFIRMED = 'With no reproducer, no cause could be confirmed.';

export const recordUnexecuted = (context: JobContext, stated: Stated) =>
  recordUntested(context, stated, 'With a reproducer', 'Nothing could be executed, because there is no reproducer.');

function aboutLine({ file, line, reasons, excerpt }: Suspect, rank: number): Stated {
  const at = { file, line };
  const code = excerpt.code.split('\n')[line - excerpt.firstLine]?.trim();
  return {
    claim: `The fault is at ${place(at)}${code ? `, in ${quote(code)}` : ''}.`,
    category: 'logic',
    weight: WEIGHTS.firstLine / (rank + 1),
    evidence: reasons.map((text) => ({ text, at })),
    prediction: 'When the bug shows, this line gets or makes a value that it should not.',
  };
}

const aboutCommit = ({ at, commit }: Blamed): Stated => ({
  claim: `Commit ${nameCommit(commit)} brought the bug.`,
  category: 'logic',
  weight: WEIGHTS.commit,
  evidence: [{ text: `It is the latest change to a suspected line: ${describeCommit(commit)}.`, at }],
  prediction: 'The bug does not show in a version from before this commit.',
});

/** Works from the report, the logs, the notes and the history. It runs none of the project's code. */
export async function forensics(context: JobContext, { issue }: JobOf<'forensics'>): Promise<Diagnosis> {
  showProgress(context.recorder, 'Reading the report, the logs and the notes');
  const suspects = await readEvidence(context, issue);
  context.recorder.record({ type: 'suspects', suspects });
  const likeliest = suspects.slice(0, LINES_STATED);
  showProgress(context.recorder, 'Reading the history');
  const latest = await optional(context, 'Reading the history', () => readBlame(context, likeliest));
  for (const stated of [...likeliest.map(aboutLine), ...(latest ? [aboutCommit(latest)] : [])]) {
    recordUnexecuted(context, stated);
  }

  const [first] = suspects;
  const at = first ? { file: first.file, line: first.line } : null;
  return withBlastRadius(context, {
    summary: `${NOT_CONFIRMED} ${at ? `The most suspected line is ${place(at)}.` : 'Nothing that is known points at a line of code.'}`,
    at,
    level: null,
    category: null,
    confidence: 'low',
    chain: [
      'The bug could not be reproduced, so all that follows was read and not run.',
      ...(first ? [`${place(first)}: ${first.reasons.join(' ')}`] : []),
      ...(latest ? [`${place(latest.at)} was last changed in ${describeCommit(latest.commit)}.`] : []),
    ],
    blastRadius: [],
    publicInterface: null,
  });
}
