import type { BehaviourChange } from '@/lib/contracts/evidence';
import type { Issue, Option, ProofCheck } from '@/lib/contracts/issue';
import { isTestPath, parsePatch, patchSize } from '@/lib/domain/patch';
import { recommend } from '@/lib/domain/recommendation';
import { changeRisk } from '@/lib/domain/risk';
import { PROOF_RULES, type Level } from '@/lib/domain/vocabulary';
import type { RunsNamed } from '../records/run-summary';
import { currentJobs, type IssueRow } from './issue-row';

type OptionRow = IssueRow['options'][number];

function viewChecks(issue: IssueRow, option: OptionRow, runs: RunsNamed): ProofCheck[] {
  const rows = currentJobs(issue).flatMap((job) => (job.optionId === option.id ? job.checks : []));
  const checks = rows.map(({ key, rule, result, summary, details, runIds }): ProofCheck => {
    const waiver = result === 'blocked' && option.waivers.find(({ checkKey }) => checkKey === key);
    const shown = waiver ? { by: waiver.by, reason: waiver.reason, at: waiver.at.toISOString() } : null;
    return { key, rule, result, summary, details, runs: runs(runIds), waiver: shown };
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

export function viewOptions(issue: IssueRow, diagnosis: Issue['diagnosis'], runs: RunsNamed): Option[] {
  const options = issue.options.map((option) => {
    const checks = viewChecks(issue, option, runs);
    const concerns = checks.filter(({ result }) => result === 'concern' || result === 'blocked').length;
    return { ...option, checks, concerns, byPerson: option.authorKind === 'person' };
  });
  const best = recommend(options);
  return options.map(({ id, title, approach, patch, hash, pros, cons, proof, provenOn, checks, ...option }) => {
    const approval = issue.approvals.find(({ optionId }) => optionId === id);
    return {
      ...{ id, title, approach, patch, hash, pros, cons, proof, provenOn, checks },
      changes: option.changes as BehaviourChange[],
      author: { kind: option.authorKind, name: option.authorName },
      size: patchSize(patch),
      risk: riskOf(patch, diagnosis),
      recommended: best?.id === id,
      recommendation: best?.id === id ? best.reason : null,
      approval: approval ? { by: approval.by, at: approval.at.toISOString() } : null,
    };
  });
}
