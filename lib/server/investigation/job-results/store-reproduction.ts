import { frequencyOf, reproductionVerdict, showsTheBug } from '@/lib/domain/investigation/reproduction';
import type { Outcome, ReproductionVerdict } from '@/lib/domain/vocabulary';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import type { Prisma } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import { pick } from '@/lib/server/platform/pick';
import { readingsOf } from '../readings';
import type { Store } from '../stored-result';
import { crosscheckAgainstFixes } from '../watch/crosscheck';
import { noteReading } from '../watch/watched-issues';

const OUTCOME: Record<ReproductionVerdict, Outcome> = {
  reproduced: 'done',
  intermittent: 'done_with_concerns',
  not_reproduced: 'needs_context',
  broken: 'blocked',
};

export const storeReproduction: Store<'reproducer_ran'> = async (tx, job, result, issue) => {
  const { script, structure, commit, runIds, problem } = result;
  const hash = sha256(script);
  // A regression hands the runner the stored script, which it takes for a person's.
  const first = await tx.reproduction.findFirst({
    where: { hash, job: { issueId: issue.id } },
    orderBy: { jobId: 'asc' },
  });
  const author = first?.author ?? result.author;
  const readings = await readingsOf(tx, job.issueId, runIds, commit);
  const verdict = reproductionVerdict(readings, problem);
  const frequency = frequencyOf(readings);
  await tx.reproduction.create({
    data: {
      ...pick(result, 'script', 'commit', 'problem', 'regressionTest', 'identity', 'runIds'),
      jobId: job.id,
      verdict,
      structure: structure as Prisma.InputJsonObject | undefined,
      hash,
      author,
      ...frequency,
    },
  });
  if (showsTheBug(verdict) && !worksOnProduction(issue.workflow)) {
    await noteReading(tx, issue.id, commit, 'present');
    await crosscheckAgainstFixes(tx, issue);
  }
  const finding =
    verdict === 'broken'
      ? `The reproducer is broken. ${problem ?? 'Too few of its runs were recorded.'}`
      : `The bug showed in ${frequency.failures} of ${frequency.total} runs.`;
  return {
    ending: { type: 'reproducer_ran', verdict, problem, runIds },
    outcome: OUTCOME[verdict],
    note: {
      check: `Ran the reproducer at ${commit.slice(0, 8)}`,
      finding,
      mark: showsTheBug(verdict) ? 'confirmed' : null,
      runIds,
    },
  };
};
