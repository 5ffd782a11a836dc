import type { BehaviourChange } from '@/lib/contracts/evidence';
import type { Issue } from '@/lib/contracts/issue';
import type { Option, OptionReview, ProofCheck } from '@/lib/contracts/option';
import { changeRisk, effortOf, extentOf } from '@/lib/domain/patch/extent';
import { parsePatch, patchSize } from '@/lib/domain/patch';
import { recommend } from '@/lib/domain/investigation/recommendation';
import { blocks } from '@/lib/domain/investigation/review';
import { PROOF_RULES } from '@/lib/domain/vocabulary';
import { isApprovable } from '@/lib/domain/workflow/agent-tasks';
import { proofStateOf } from '@/lib/domain/workflow/state';
import type { Workflow } from '@/lib/domain/workflow/types';
import { pick } from '@/lib/server/platform/pick';
import type { RunsNamed } from '../evidence/run-summary';
import { currentJobs, placeOf, type IssueRow } from './issue-row';
import { keyOfFinding, type OwnReview } from './reviews';

type OptionRow = IssueRow['options'][number];

function waiverOf({ waivers }: OptionRow, key: string): ProofCheck['waiver'] {
  const waiver = waivers.find(({ checkKey }) => checkKey === key);
  return waiver ? pick(waiver, 'by', 'reason', 'at') : null;
}

function viewReview(issue: IssueRow, option: OptionRow): OptionReview | null {
  const review = issue.jobs.findLast((job) => job.optionId === option.id && job.review)?.review;
  if (!review) return option.ownReview ? { ...(option.ownReview as OwnReview), findings: [] } : null;
  const findings = review.findings.map((finding) => {
    const { aspect, serious, text } = finding;
    const key = keyOfFinding(finding);
    return { key, aspect, serious, text, at: placeOf(finding), blocks: blocks(finding), waiver: waiverOf(option, key) };
  });
  return { author: review.author, verdict: review.verdict, summary: review.summary, findings };
}

const unfinished = (why: string): ProofCheck => ({
  key: 'interrupted',
  rule: 'applies',
  result: 'skipped',
  summary: `The proof did not run to its end. ${why}`,
  details: [],
  runs: [],
  waiver: null,
});

/** The checklist of an option's newest proof of one kind. */
export function viewChecks(
  issue: IssueRow,
  option: OptionRow,
  kind: 'prove' | 'verify' | 'port',
  runs: RunsNamed,
): ProofCheck[] {
  const job = currentJobs(issue).findLast((other) => other.optionId === option.id && other.kind === kind);
  const checks = (job?.checks ?? []).map(({ key, rule, result, summary, details, runIds }): ProofCheck => {
    const waiver = result === 'blocked' ? waiverOf(option, key) : null;
    return { key, rule, result, summary, details, runs: runs(runIds), waiver };
  });
  checks.sort((a, b) => PROOF_RULES.indexOf(a.rule) - PROOF_RULES.indexOf(b.rule));
  const interruption = kind === 'prove' ? option.interruption : job?.outcome === 'blocked' ? job.summary : null;
  return interruption === null ? checks : [unfinished(interruption), ...checks];
}

/** The blast radius is that of the cause, so it holds only for a patch that changes the cause's file. */
function callersOf(patch: string, diagnosis: Issue['diagnosis']): Option['callers'] {
  const touches = parsePatch(patch).some(({ path }) => path === diagnosis?.at?.file);
  return touches && diagnosis
    ? diagnosis.blastRadius.filter(({ role }) => role === 'may_need_update' || role === 'check_only')
    : [];
}

export function viewOptions(
  issue: IssueRow,
  workflow: Workflow,
  diagnosis: Issue['diagnosis'],
  runs: RunsNamed,
): Option[] {
  const options = issue.options.map((row) => ({ row, checks: viewChecks(issue, row, 'prove', runs) }));
  const best = recommend(
    options
      .filter(({ row }) => !row.decision && !row.decided && row.fullSuite !== 'failed')
      .map(({ row, checks }) => ({
        ...row,
        concerns: checks.filter(({ result }) => result === 'concern' || result === 'blocked').length,
        byPerson: row.authorKind === 'person',
      })),
  );
  return options.map(({ row, checks }) => {
    const { id, patch, stopgap, proof, decision, fullSuite } = row;
    const approval = issue.approvals.find(({ optionId }) => optionId === id);
    const state = workflow.options.find((option) => option.id === id);
    const approvable = state !== undefined && isApprovable(workflow, state);
    const decided = row.decided as Option['rejectedBefore'];
    const [extent, callers] = [extentOf(patch), callersOf(patch, diagnosis)];
    const awaitsReview = proof === 'passed' && row.review === 'pending' && !approvable && !decision;
    return {
      ...pick(row, 'title', 'approach', 'hash', 'pros', 'cons', 'provenOn', 'interruption', 'replaces'),
      ...{ id, patch, stopgap, proof, checks, callers },
      proofState: state ? proofStateOf(state) : proof,
      changes: row.changes as BehaviourChange[],
      author: { kind: row.authorKind, name: row.authorName, userId: row.authorId },
      size: patchSize(patch),
      risk: changeRisk(extent, diagnosis?.publicInterface === true, stopgap),
      effort: effortOf(extent, callers.length),
      recommended: best?.id === id,
      recommendation: best?.id === id ? best.reason : null,
      fullSuite: fullSuite === 'none' ? null : { state: fullSuite, checks: viewChecks(issue, row, 'verify', runs) },
      decision: decision && decided && { kind: decision, ...decided },
      rejectedBefore: decision ? null : decided,
      review: viewReview(issue, row),
      reviewing: awaitsReview && workflow.jobs.length > 0 && !workflow.approval,
      approvable: approvable && workflow.status === 'awaiting_approval',
      approval: approval ? pick(approval, 'by', 'at', 'rule') : null,
    };
  });
}
