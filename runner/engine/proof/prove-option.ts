import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { PROOF_RULES, type ProofRule } from '@/lib/domain/vocabulary';
import { count } from '@/lib/domain/text/words';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { readChanges } from '../changes/changes';
import { toCheck, type Finding } from './checks';
import { findControlChanges } from './controls';
import { gamingRule } from './gaming/gaming-rule';
import { guardDiff } from './guard/guard-diff';
import { pathsOutside } from './guard/paths';
import { classifyChanges, Loading } from '../loading/classify';
import { plantedFailureRule } from './planted/planted-failure';
import { createProof, type Proof, type Rule } from './proof';
import { rescuedTestsRule } from './rescue/rescued-tests';
import { commandsRule } from './rules/commands';
import { regressionTestRule } from './rules/regression-test';
import { reproducerRule } from './rules/reproducer';
import { suiteRule } from './rules/suite';
import { makeSides, splitPatch } from './sides';
import { Unready, Worktrees } from './worktrees';

type Report = (rule: ProofRule, finding: Finding) => void;

/** They run side by side. Within one worktree, their steps take turns in this order. */
const RULES: readonly (readonly [ProofRule, Rule])[] = [
  ['reproducer', reproducerRule],
  ['suite', suiteRule],
  ['regression_test', regressionTestRule],
  ['commands', commandsRule],
  ['guard', plantedFailureRule],
  ['suite', rescuedTestsRule],
  ['guard', gamingRule],
];

const notRun = (why: string): Finding => ({ key: 'not-run', result: 'skipped', summary: `Not run, because ${why}.` });

function refuse(report: Report, patch: string, summary: string, problem: string): void {
  report('applies', { key: 'patch', result: 'failed', summary, details: problem.split('\n').filter(Boolean) });
  for (const finding of pathsOutside(patch)) report('guard', finding);
  for (const rule of PROOF_RULES) if (rule !== 'applies') report(rule, notRun('there is no patched code'));
}

async function follow(proof: Proof, name: ProofRule, rule: Rule, report: Report): Promise<void> {
  try {
    for await (const finding of rule(proof)) report(name, finding);
  } catch (error) {
    if (!(error instanceof Unready)) throw error;
    // The patch is to blame only if the base itself is sound.
    await proof.worktrees.ready(proof.sides.base);
    const { step, reason, run } = error.failure;
    const summary = `The project does not ${step === 'build' ? 'build' : 'set up'} with the patch.`;
    const failure: Finding = { key: step, result: 'failed', summary, details: [reason], runs: [run] };
    report(step === 'build' ? 'commands' : 'applies', failure);
    report(name, notRun('the patched project could not be made ready'));
  }
}

/** Executes the proof of one fix option and records its checklist. The app derives the verdict from that. */
export async function proveOption(context: JobContext, job: JobOf<'prove'>): Promise<void> {
  const { workspace, recorder } = context;
  const { patch } = job.option;
  const report: Report = (rule, finding) => recorder.record({ type: 'check', check: toCheck(rule, finding) });
  const commit = workspace.base.slice(0, 7);

  showProgress(recorder, 'Reading the patch');
  const applied = await workspace.repository.applyPatch(workspace.base, patch);
  if ('problem' in applied) return refuse(report, patch, `The patch does not apply to ${commit}.`, applied.problem);
  const loading = new Loading(workspace, applied.tree, job.reproducer?.script);
  const changes = await classifyChanges(loading, await readChanges(workspace, applied.tree));
  if (changes.length === 0) return refuse(report, patch, `The patch changes nothing in ${commit}.`, '');
  const summary = `The patch applies to ${commit} and changes ${count(new Set(changes.map(({ path }) => path)).size, 'file')}.`;
  report('applies', { key: 'patch', result: 'passed', summary });

  const reportText = textOfReport(job.issue.report);
  const reproducer = job.reproducer && { ...job.reproducer, reportText };
  const controls = await findControlChanges(workspace, changes);
  const withTests = (folders?: string[] | null) =>
    folders?.length ? [...folders, ...(workspace.config.testFolders ?? [])] : null;
  const [scope, advisedScope] = [withTests(job.scope), withTests(job.advisedScope)];
  const bounds = { causeFile: job.causeFile, scope, advisedScope, secrets: Object.values(job.project.secrets) };
  const known = reproducer ?? { script: '', reportText };
  for (const finding of guardDiff({ changes, controls, reproducer: known, ...bounds })) report('guard', finding);

  const sides = await makeSides(workspace, applied.tree, changes, controls);
  const worktrees = new Worktrees(workspace, sides, patch);
  const { fix } = splitPatch(changes, controls, workspace.config.testFolders);
  const proof = createProof(context, { reproducer, lane: job.issue.lane, changes, fix, loading, sides, worktrees });
  try {
    await Promise.all(RULES.map(([name, rule]) => follow(proof, name, rule, report)));
  } finally {
    await worktrees.close();
  }
}
