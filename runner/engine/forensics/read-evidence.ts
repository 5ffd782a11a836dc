import type { Suspect } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { count } from '@/lib/domain/text/words';
import type { JobContext } from '@/runner/workspace/job-context';
import { recordTrail } from '@/runner/job/recorder';
import { listed, place } from '../experiments/experiment';
import { candidateLines } from '../locate/candidates';
import { textOfClues, withPointedLines } from '../locate/clues';
import { stackReader } from '../locate/observe-runs';
import { bestApart, rankLines } from '../locate/rank';
import { frameSignal } from '../locate/signals/frames';
import type { Signal } from '../locate/signals/signal';
import { wordSignal } from '../locate/signals/words';
import { sourcesOfBase } from '../locate/sources';
import { bestSuspects } from '../locate/suspect';
import { parseStackTraces, withoutStackTraces } from '../stack-traces';

/** How much prose picks the files to read. Each of its words is searched for in the whole repository. */
const SEARCHED_PROSE = 600;
const NAMED = 3;

/** Ranks lines by what was written about the bug alone, and records each search, with or without a finding. */
export async function readEvidence(context: JobContext, issue: JobOf<'forensics'>['issue']): Promise<Suspect[]> {
  const { title, description } = issue.report;
  const text = `${textOfReport(issue.report)}\n\n${textOfClues(issue)}`;
  const sources = await sourcesOfBase(context);
  const stacks = await (await stackReader(sources))(text);
  const thrownAt = [...new Set(stacks.flatMap(([frame]) => (frame ? [place(frame)] : [])))];
  const traces = parseStackTraces(text).length;
  const noFrames =
    traces > 0
      ? `No frame of ${count(traces, 'stack trace')} lies in the project’s code.`
      : 'The report, the notes and the logs hold no stack trace.';
  const frames = `The innermost frame in the project’s code is at ${listed(thrownAt.slice(0, NAMED))}.`;
  const [finding, mark] = stacks.length > 0 ? [frames, 'contributing' as const] : [noFrames, null];
  recordTrail(context.recorder, 'Mapped the stack traces to the source', finding, { mark });

  const prose = withoutStackTraces(`${title}\n${textOfClues({ notes: issue.notes, logs: [] })}\n${description}`);
  const lines = await candidateLines(context.workspace, sources, {
    executed: new Map(),
    frames: stacks.flat(),
    culpritLines: [],
    title: prose.slice(0, SEARCHED_PROSE),
  });
  const rankedBy = (...signals: Signal[]) => rankLines(lines, signals).filter(({ reasons }) => reasons.length > 0);
  const words = wordSignal(lines, { title, text });
  const matches = bestApart(rankedBy(words), NAMED).map(({ line }) => place(line));
  const matched =
    matches.length > 0 ? `They fit ${listed(matches)} best.` : 'No line of code shares a telling word with them.';
  recordTrail(context.recorder, 'Searched the code for the words of the report, the notes and the logs', matched);

  const suspects = await bestSuspects(rankedBy(frameSignal(lines, stacks), words), sources);
  // A person's word counts for more than a match of words, but not for more than where the error was thrown.
  return withPointedLines(context, issue, suspects, stacks.length > 0 ? 1 : 0);
}
