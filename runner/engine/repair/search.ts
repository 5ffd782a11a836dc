import { count } from '@/lib/domain/text/words';
import { showProgress } from '@/runner/job/recorder';
import { sourcesAt } from '@/runner/syntax/edit';
import { metered } from '../trials/work';
import { branchEffectFinder } from './branch-effect';
import { keyOf, type Candidate } from './candidate';
import { confirmedCause } from './cause';
import { examine, keepingTestValues, type Examined } from './examine';
import { judge, type Judged, type SearchState } from './judge';
import { candidateQueue } from './queue';
import { shortlist } from './shortlist';
import type { Survey, RepairContext } from './survey';
import { studyUndos, type Undos } from './undo/study-undos';
import type { Verify } from './verify';
import { widen } from './widen';

export interface Findings extends SearchState, Pick<Undos, 'lossOf'> {
  /** Candidates run against the reproducer, and those found to turn it green. */
  tried: number;
  green: number;
  examined: Examined[];
  /** What ended the search while candidates were left, unless it was that none of them could matter. */
  ranOutOf: 'work' | 'time' | null;
}

export interface Allowance {
  work: number;
  /** A backstop, in milliseconds since the epoch. */
  until: number;
}

const UNDO_SHARE = 2 / 3;
const GUESS_SHARE = 1 / 3;
/** Candidates are tried in rounds, so that progress shows and an early find ends the search. */
const ROUND = { first: 300, work: 4500, min: 8, maxSlow: 6 };
/** Examining a candidate costs hundreds of trials, so only the likeliest green ones of a round are examined at once. */
const EXAMINED_A_ROUND = { quick: 16, slow: 2, work: 15_000 };

/** Tries candidates, likeliest first, until one is well supported, none is left, or the work is spent. */
export async function search(
  repair: RepairContext,
  known: Survey,
  verify: Verify,
  { work, until }: Allowance,
): Promise<Findings> {
  const { context, job } = repair;
  const { repository, parallelism } = context.workspace;
  // A round that has begun is finished, so the work is checked between rounds.
  const trials = metered(repair.trials);
  const cause = confirmedCause(job.diagnosis);
  const { places, strings } = known;
  if (known.units.length > 0) showProgress(context.recorder, 'Undoing parts of the commit that brought the bug');
  const { baseline, lossOf, riskOf, ...undos } = await studyUndos({ ...repair, trials }, known, {
    verify,
    minimising: metered(trials, UNDO_SHARE * work),
    budget: { parallelism, deadline: until },
  });
  const found = { lossOf, tried: 0, green: 0, examined: [] as Examined[] };
  let unexamined: Candidate[] = [];
  const seen = new Set<string>();
  const unseen = (candidates: Candidate[]) =>
    candidates.filter((candidate) => !seen.has(keyOf(candidate)) && seen.add(keyOf(candidate)));
  const branchEffectOf = branchEffectFinder(trials);
  const isSlow = ({ edits }: Candidate) => !trials.isQuick(edits);

  async function examineLikeliest(green: Candidate[]): Promise<void> {
    const affordable = Math.ceil(EXAMINED_A_ROUND.work / (1 + baseline.samples.length * trials.trialPrice));
    const limit = Math.min(affordable, green.some(isSlow) ? EXAMINED_A_ROUND.slow : EXAMINED_A_ROUND.quick);
    unexamined = [...unexamined, ...green.slice(limit)].sort((a, b) => b.weight - a.weight);
    for (const one of await examine(trials, baseline, green.slice(0, limit)))
      found.examined.push({
        ...one,
        stopgap: await lossOf(one.candidate),
        ...(await riskOf(one.candidate)),
        branch: await branchEffectOf(one),
      });
    const wider = unseen(await widen(trials, judge(found.examined, { cause, untried: 0 }), places));
    if (wider.length > 0) await tryAll(wider);
  }

  async function tryAll(candidates: Candidate[]): Promise<void> {
    const results = await trials.screen(candidates.map(({ edits }) => edits));
    const green = candidates.filter((_, at) => results[at]?.reading === 'absent');
    found.tried += results.filter((result) => result && !result.uncompiled).length;
    found.green += green.length;
    await examineLikeliest(await keepingTestValues(trials, baseline, green));
  }

  /** Whether one could be recommended if nothing likelier than `untried` were left. Only such a one gets the tests run. */
  async function hasWinner(untried: number): Promise<boolean> {
    const state = { cause, untried, lossOf };
    if (judge(found.examined, state)[0]?.doubts.length !== 0) return false;
    return (await shortlist(found.examined, state, verify, 1))[0]?.doubts.length === 0;
  }

  /** Whether the best edit has doubts that no further search can lift, and no edit that is left is as likely. */
  async function hasBestGuess(untried: number): Promise<boolean> {
    const state = { cause, untried: 0, lossOf };
    const isBest = (one?: Judged) =>
      !!one && !one.stopgap && one.doubts.length > 0 && Math.min(one.score, one.candidate.weight) >= untried;
    return isBest(judge(found.examined, state)[0]) && isBest((await shortlist(found.examined, state, verify, 1))[0]);
  }

  await tryAll(unseen(undos.first));

  // Beyond the undos, only a last good commit's results can support an edit. Without them, the search is for a guess.
  const guesses = !baseline.samples[0]?.lastGood || undos.hidesPurpose;
  const limit = guesses ? Math.min(work, trials.spent() + GUESS_SHARE * work) : work;
  const ranOutOf = () => (Date.now() >= until ? 'time' : trials.spent() >= limit ? 'work' : null);

  const earlier = job.culprit && sourcesAt(repository, job.culprit.parent);
  const source = { places, sources: trials.sources, earlier, inputs: strings };
  const queue = candidateQueue(undos.partial, source);
  const fullRound = Math.max(ROUND.min, Math.floor(ROUND.work / trials.trialPrice));
  let untried = 0;
  for (let round = Math.min(ROUND.first, fullRound); ; round = Math.min(2 * round, fullRound)) {
    const candidates = await queue.take({ count: round, maxSlow: ROUND.maxSlow, isSlow }, until);
    untried = candidates[0]?.weight ?? 0;
    if (untried === 0 || ranOutOf() || (await hasWinner(untried))) break;
    if (guesses && (await hasBestGuess(untried))) break;
    await tryAll(unseen(candidates));
    showProgress(
      context.recorder,
      `Tried ${count(found.tried, 'edit')}, of which ${found.green} make the reproducer pass`,
    );
  }
  const likeliestLeft = () => Math.max(untried, unexamined[0]?.weight ?? 0);
  // A green candidate that was passed over may still be the winner's rival.
  while (unexamined.length > 0 && !ranOutOf() && (await hasWinner(untried)) && !(await hasWinner(likeliestLeft())))
    await examineLikeliest(unexamined.splice(0));

  // The clock can end a round midway, and then nothing is known of what was left out.
  if (ranOutOf() === 'time') return { ...found, cause, untried: Infinity, ranOutOf: 'time' };
  return { ...found, cause, untried: likeliestLeft(), ranOutOf: likeliestLeft() > 0 ? ranOutOf() : null };
}
