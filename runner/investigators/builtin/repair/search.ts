import { count } from '@/lib/domain/words';
import { showProgress } from '@/runner/job/recorder';
import { sourcesAt } from '../edits/edit';
import { keyOf, type Candidate } from './candidate';
import { examine, keepingTestValues, type Examined } from './examine';
import { isSettled, judge } from './judge';
import { candidateQueue } from './queue';
import { shortlist } from './shortlist';
import type { Survey, Workshop } from './survey';
import { smallestUndos } from './smallest-undos';
import { hunksOf, partialUndos } from './undo-candidates';
import type { Verify } from './verify';
import { widen } from './widen';

export interface Findings {
  /** Candidates run against the reproducer, and those found to turn it green. */
  tried: number;
  green: number;
  examined: Examined[];
  outOfTime: boolean;
}

/** Each round of candidates is sized to take about this long, so that progress shows and an early find ends the search. */
const ROUND_MS = 2500;
const FIRST_ROUND = 300;
const LARGEST_ROUND = 5000;
/** Examining a candidate costs hundreds of trials, so only the likeliest green ones of a round are examined. */
const EXAMINED_A_ROUND = { quick: 16, slow: 2 };

/** Tries candidates, likeliest first, until one is well supported, none is left, or it is `until`. */
export async function search(
  workshop: Workshop,
  { units, places, ground, strings }: Survey,
  { verify, until }: { verify: Verify; until: number },
): Promise<Findings> {
  const { context, job, bench, request } = workshop;
  const { repository, parallelism } = context.workspace;
  const findings: Findings = { tried: 0, green: 0, examined: [], outOfTime: false };
  const languages = request.languages.map(({ repair }) => repair);
  const seen = new Set<string>();
  const unseen = (candidates: Candidate[]) =>
    candidates.filter((candidate) => !seen.has(keyOf(candidate)) && seen.add(keyOf(candidate)));

  async function tryAll(candidates: Candidate[]): Promise<void> {
    const results = await bench.screen(candidates.map(({ edits }) => edits));
    const green = candidates.filter((_, at) => results[at]?.reading === 'absent');
    findings.tried += results.filter(Boolean).length;
    findings.green += green.length;
    const kept = await keepingTestValues(bench, ground, green);
    const most = kept.every(({ edits }) => bench.isQuick(edits)) ? EXAMINED_A_ROUND.quick : EXAMINED_A_ROUND.slow;
    findings.examined.push(...(await examine(bench, ground, languages, kept.slice(0, most))));
    const wider = unseen(await widen(bench, judge(findings.examined), places));
    if (wider.length > 0) await tryAll(wider);
  }

  /** Tests are run only on a candidate that would end the search. */
  const canStopBefore = async (next: Candidate) =>
    isSettled(judge(findings.examined), next) && isSettled(await shortlist(findings.examined, verify, 1), next);

  const hunks = await hunksOf(bench, units, places);
  if (units.length > 0) {
    showProgress(context.recorder, 'Undoing parts of the commit that brought the bug');
    const undos = unseen(
      await smallestUndos(bench, hunks, ground.samples, { parallelism, deadline: (Date.now() + until) / 2 }),
    );
    await tryAll(undos);
  }

  const earlier = job.culprit && sourcesAt(repository, job.culprit.parent);
  const source = { places, languages, sources: bench.sources, earlier, inputs: strings };
  const queue = candidateQueue(await partialUndos(bench, hunks), source);
  const isSlow = ({ edits }: Candidate) => !bench.isQuick(edits);
  let round = FIRST_ROUND;
  while (Date.now() < until) {
    const started = Date.now();
    const candidates = await queue.take(
      { count: round, mostSlow: parallelism * Math.ceil(round / FIRST_ROUND), isSlow },
      until,
    );
    if (!candidates[0] || (await canStopBefore(candidates[0]))) break;
    await tryAll(unseen(candidates));
    const pace = Math.min(2, Math.max(0.7, ROUND_MS / (Date.now() - started + 1)));
    round = Math.min(LARGEST_ROUND, Math.max(parallelism, Math.ceil(round * pace)));
    showProgress(
      context.recorder,
      `Tried ${count(findings.tried, 'edit')}, of which ${findings.green} turn the reproducer green`,
    );
  }
  return { ...findings, outOfTime: Date.now() >= until };
}
