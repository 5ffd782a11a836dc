import type { BehaviourChange } from '@/lib/contracts/evidence';
import type { Issue } from '@/lib/contracts/issue';
import type { Option, OptionReview, ProofCheck } from '@/lib/contracts/option';
import { isTestPath, parsePatch, patchSize } from '@/lib/domain/patch';
import { recommend } from '@/lib/domain/recommendation';
import { blocks } from '@/lib/domain/review';
import { changeRisk } from '@/lib/domain/risk';
import { PROOF_RULES, type Level } from '@/lib/domain/vocabulary';
import { isApprovable } from '@/lib/domain/workflow/errands';
import type { Workflow } from '@/lib/domain/workflow/types';
import { keyOfFinding } from '../options/waive-check';
import type { RunsNamed } from '../records/run-summary';
import { currentJobs, type IssueRow } from './issue-row';

type OptionRow = IssueRow['options'][number];

function waiverOf({ waivers }: OptionRow, key: string): ProofCheck['waiver'] {
  const waiver = waivers.find(({ checkKey }) => checkKey === key);
  return waiver ? { by: waiver.by, reason: waiver.reason, at: waiver.at.toISOString() } : null;
}

function viewReview(issue: IssueRow, option: OptionRow): OptionReview | null {
  const review = issue.jobs.findLast((job) => job.optionId === option.id && job.review)?.review;
  if (!review) return null;
  const findings = review.findings.map((finding) => {
    const { aspect, serious, text, file, line } = finding;
    const key = keyOfFinding(finding);
    const at = file !== null && line !== null ? { file, line } : null;
    return { key, aspect, serious, text, at, blocks: blocks(finding), waiver: waiverOf(option, key) };
  });
  return { author: review.author, verdict: review.verdict, summary: review.summary, findings };
}

function viewChecks(issue: IssueRow, option: OptionRow, runs: RunsNamed): ProofCheck[] {
  const rows = currentJobs(issue).flatMap((job) => (job.optionId === option.id ? job.checks : []));
  const checks = rows.map(({ key, rule, result, summary, details, runIds }): ProofCheck => {
    const waiver = result === 'blocked' ? waiverOf(option, key) : null;
    return { key, rule, result, summary, details, runs: runs(runIds), waiver };
  });
  checks.sort((a, b) => PROOF_RULES.indexOf(a.rule) - PROOF_RULES.indexOf(b.rule));
  if (option.interruption === null) return checks;
  const summary = `The proof did not run to its end. ${option.interruption}`;
  return [
    { key: 'interrupted', rule: 'applies', result: 'failed', summary, details: [], runs: [], waiver: null },
    ...checks,
  ];
}

function riskOf(patch: string, diagnosis: Issue['diagnosis']): Level {
  const files = parsePatch(patch).filter(({ path }) => !isTestPath(path));
  const lines = files
    .flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.lines))
    .filter(({ kind }) => kind !== 'context');
  return changeRisk({ files: files.length, lines: lines.length, publicInterface: diagnosis?.publicInterface === true });
}

export function viewOptions(
  issue: IssueRow,
  workflow: Workflow,
  diagnosis: Issue['diagnosis'],
  runs: RunsNamed,
): Option[] {
  const options = issue.options.map((option) => {
    const checks = viewChecks(issue, option, runs);
    const concerns = checks.filter(({ result }) => result === 'concern' || result === 'blocked').length;
    return {
      ...option,
      checks,
      concerns,
      reviewed: viewReview(issue, option),
      byPerson: option.authorKind === 'person',
    };
  });
  const best = recommend(options);
  return options.map(({ id, title, approach, patch, hash, pros, cons, proof, provenOn, checks, ...option }) => {
    const approval = issue.approvals.find(({ optionId }) => optionId === id);
    const approvable = workflow.options.some((state) => state.id === id && isApprovable(workflow, state));
    return {
      ...{ id, title, approach, patch, hash, pros, cons, proof, provenOn, checks },
      changes: option.changes as BehaviourChange[],
      author: { kind: option.authorKind, name: option.authorName },
      size: patchSize(patch),
      risk: riskOf(patch, diagnosis),
      recommended: best?.id === id,
      recommendation: best?.id === id ? best.reason : null,
      review: option.reviewed,
      reviewing:
        proof === 'passed' &&
        option.review === 'pending' &&
        !approvable &&
        workflow.jobs.length > 0 &&
        !workflow.approval,
      approvable: approvable && workflow.status === 'awaiting_approval',
      approval: approval ? { by: approval.by, at: approval.at.toISOString() } : null,
    };
  });
}
