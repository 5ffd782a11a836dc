import type { Location } from '@/lib/contracts/evidence';
import type { Culprit, JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { checkCitations } from '../investigators/agents/citations';
import { applyDiff, setVariable } from '../investigators/agents/intervention';
import { firstCited, refuse, testIntervention, weightOf } from '../investigators/agents/run-intervention';
import { plainCommit, readHistory, shortSha } from '../engine/bisect/history';
import { commitAgainstParent } from '../engine/experiments/explanations/history';
import { runExperiment } from '../engine/experiments/run-experiment';
import type { JobContext } from '../workspace/job-context';
import { showProgress } from '../job/recorder';
import type { Workspace } from '../workspace/types';

/** Only a commit that led to the buggy code can have brought the bug. */
async function findCommit({ repository, base }: Workspace, id: string): Promise<Culprit | { problem: string }> {
  const history = await readHistory(repository, base);
  const [commit, other] = [...history.values()].filter(({ sha }) => sha.startsWith(id.toLowerCase()));
  if (!commit) return { problem: `The history of ${shortSha(base)}, where the bug was seen, has no commit ${id}.` };
  if (other) return { problem: `More than one commit starts with ${id}.` };
  const [parent] = commit.parents;
  return parent
    ? { commit: plainCommit(commit), parent }
    : { problem: `The commit ${id} has no parent to compare it with.` };
}

/** Makes the experiment of a person's hypothesis, and says where it intervened. */
export async function experiment(context: JobContext, job: JobOf<'experiment'>): Promise<Location | null> {
  const { workspace, recorder } = context;
  const { author, hypothesis } = job;
  const { claim, category, likelihood, at, experiment: change } = hypothesis;
  const bug = { ...job.reproducer, reportText: textOfReport(job.issue.report) };
  showProgress(recorder, `Making the experiment of ${author}`);
  const cited = await checkCitations(context, workspace.base, author, [{ text: `${author} points at this line.`, at }]);
  const evidence = cited.filter((citation) => citation.at);
  const claimed = { claim, category, evidence, author, weight: weightOf(likelihood) };

  if (change.kind !== 'commit') {
    const [condition, applied] =
      change.kind === 'patch'
        ? [`With the patch of ${author}`, await applyDiff(workspace, change.patch, bug)]
        : [`With ${change.name} set to “${change.value}”`, setVariable(change)];
    const stated = { ...claimed, prediction: `${condition}, the reproducer passes.` };
    return (await testIntervention(context, bug, { stated, condition, applied })).at;
  }
  const found = await findCommit(workspace, change.commit);
  if ('problem' in found) {
    const prediction = 'The reproducer passes on the commit’s parent and fails on the commit itself.';
    refuse(context, { ...claimed, prediction }, `At the parent of ${shortSha(change.commit)}`, found.problem);
    return null;
  }
  await runExperiment(context, bug, { ...claimed, ...commitAgainstParent(found) });
  return firstCited(claimed);
}
