import type { Hypothesis } from '@/lib/contracts/evidence';
import type { Issue, Reproduction, TestedHypothesis } from '@/lib/contracts/issue';
import { likelihoods } from '@/lib/domain/investigation/hypothesis';
import { oddsOf } from '@/lib/domain/investigation/reproduction';
import { DOUBT_CHECK } from '@/lib/domain/vocabulary';
import { pick } from '@/lib/server/platform/pick';
import type { RunsNamed } from '../evidence/run-summary';
import type { JobRow } from './issue-row';

export type Findings = Pick<Issue, 'reproduction' | 'introducedBy' | 'bisect' | 'suspects' | 'hypotheses'>;

const commitOf = (probe: JobRow['probes'][number]) => pick(probe, 'sha', 'subject', 'author', 'date');

function viewDoubt(jobs: JobRow[], optionId: string | undefined, runs: RunsNamed): Reproduction['doubt'] {
  const proof = jobs.findLast((job) => job.kind === 'prove' && job.optionId === optionId);
  const check = proof?.checks.find(({ key }) => key === DOUBT_CHECK);
  if (!optionId || !check) return null;
  return { optionId, summary: check.summary, details: check.details, runs: runs(check.runIds) };
}

function viewReproduction(row: NonNullable<JobRow['reproduction']>, runs: RunsNamed): Omit<Reproduction, 'doubt'> {
  const { verdict, script, hash, author, commit, failures, total, problem, runIds } = row;
  const odds = verdict === 'broken' ? null : oddsOf({ failures, total });
  return { verdict, script, hash, author, commit, failures, total, problem, odds, runs: runs(runIds) };
}

function viewHypotheses(rows: JobRow['hypotheses'], runs: RunsNamed): TestedHypothesis[] {
  const shares = likelihoods(rows.map(({ weight }) => weight));
  const hypotheses = rows.map(({ id, author, evidence, trials, ...row }, index) => ({
    id,
    author: author ?? undefined,
    ...pick(row, 'claim', 'category', 'prediction', 'observation', 'verdict'),
    likelihood: shares[index] ?? 0,
    evidence: evidence as Hypothesis['evidence'],
    trials: trials.map(({ condition, expectsBug, runIds }) => ({
      condition,
      expected: expectsBug ? ('present' as const) : ('absent' as const),
      runs: runs(runIds),
    })),
  }));
  return hypotheses.sort((a, b) => b.likelihood - a.likelihood);
}

/** `doubting` is the option whose proof has put the reproducer in doubt. */
export function viewFindings(jobs: JobRow[], runs: RunsNamed, doubting: string | undefined): Findings {
  const reproduction = jobs.find((job) => job.reproduction)?.reproduction;
  const probes = jobs.flatMap((job) => job.probes);
  const culprit = probes.find(({ goodParent }) => goodParent);
  // The search for a fix learns more about which lines matter, so the last ranking is the best.
  const suspects = jobs.findLast((job) => job.suspects.length > 0)?.suspects ?? [];
  return {
    reproduction: reproduction
      ? { ...viewReproduction(reproduction, runs), doubt: viewDoubt(jobs, doubting, runs) }
      : null,
    introducedBy: culprit?.goodParent ? { ...commitOf(culprit), parent: culprit.goodParent } : null,
    bisect: probes.map((probe) => ({
      ...commitOf(probe),
      ...pick(probe, 'age', 'result', 'note'),
      runs: runs(probe.runIds),
    })),
    suspects: suspects.map((suspect) => ({
      ...pick(suspect, 'file', 'line', 'reasons'),
      excerpt: pick(suspect, 'firstLine', 'code'),
    })),
    hypotheses: viewHypotheses(
      jobs.flatMap((job) => job.hypotheses),
      runs,
    ),
  };
}
