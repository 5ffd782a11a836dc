import { showProgress } from '@/runner/job/recorder';
import { sourcesAt } from '../edits/edit';
import { keyOf, type Candidate } from './candidate';
import { examine, keepingTestValues, type Examined } from './examine';
import { isSettled, judge } from './judge';
import { shortlist } from './shortlist';
import type { Survey, Workshop } from './survey';
import { templateCandidates } from './template-candidates';
import { hunksOf, partialUndos, smallestUndos, type Passes } from './undo-candidates';
import type { Verify } from './verify';
import { widen } from './widen';

export interface Findings {
  /** Candidates made, run against the reproducer, and found to turn it green. */
  made: number;
  tried: number;
  green: number;
  examined: Examined[];
  outOfTime: boolean;
}

/** Each round of candidates is sized to take about this long, so that progress shows and an early find ends the search. */
const ROUND_MS = 2500;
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
  const findings: Findings = { made: 0, tried: 0, green: 0, examined: [], outOfTime: false };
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
    findings.examined.push(...(await examine(bench, ground, kept.slice(0, most))));
    const wider = unseen(await widen(bench, judge(findings.examined), places));
    findings.made += wider.length;
    if (wider.length > 0) await tryAll(wider);
  }

  /** Tests are run only on a candidate that would end the search. */
  const canStopBefore = async (next: Candidate) =>
    isSettled(judge(findings.examined), next) && isSettled(await shortlist(findings.examined, verify, 1), next);

  const hunks = await hunksOf(bench, units, places);
  if (units.length > 0) {
    showProgress(context.recorder, 'Undoing parts of the commit that brought the bug');
    const passes: Passes = async (edits) => (await bench.screen([edits]))[0]?.reading === 'absent';
    const undos = unseen(
      await smallestUndos(bench, hunks, passes, { parallelism, deadline: (Date.now() + until) / 2 }),
    );
    findings.made += undos.length;
    await tryAll(undos);
  }

  showProgress(context.recorder, 'Making candidates at the suspect lines');
  const earlier = job.culprit && sourcesAt(repository, job.culprit.parent);
  const languages = request.languages.map(({ repair }) => repair);
  const templates = await templateCandidates({
    places,
    languages,
    sources: bench.sources,
    earlier,
    inputs: strings,
    deadline: until,
  });
  const queue = unseen([...(await partialUndos(bench, hunks)), ...templates].sort((a, b) => b.weight - a.weight));
  findings.made += queue.length;

  let round = queue.slice(0, 20).every(({ edits }) => bench.isQuick(edits)) ? 300 : 2 * parallelism;
  while (queue[0] && Date.now() < until && !(await canStopBefore(queue[0]))) {
    const started = Date.now();
    await tryAll(queue.splice(0, round));
    round = Math.max(
      2 * parallelism,
      Math.ceil(round * Math.min(2, Math.max(0.6, ROUND_MS / (Date.now() - started + 1)))),
    );
    showProgress(
      context.recorder,
      `Tried ${findings.tried} of ${findings.made} candidates; ${findings.green} turn the reproducer green`,
    );
  }
  return { ...findings, outOfTime: Date.now() >= until };
}
