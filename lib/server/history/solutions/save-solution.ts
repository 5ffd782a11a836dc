import { parsePatch } from '@/lib/domain/patch';
import { isNonTrivial } from '@/lib/domain/history/solution';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { paragraphs } from '@/lib/domain/text/words';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import type { Tx } from '@/lib/server/platform/db';

/** Keeps the fix that has just been pushed, in place of an earlier one for the same issue. */
export async function saveSolution(tx: Tx, { id: issueId, teamId }: { id: string; teamId: string }): Promise<void> {
  const { options, diagnosis, hypotheses } = viewIssue(await loadIssue(teamId, issueId, tx));
  const option = options.find(({ approval }) => approval);
  const confirmed = hypotheses.some(({ verdict }) => verdict === 'confirmed');
  await tx.solution.deleteMany({ where: { issueId } });
  if (!option || option.fullSuite?.state === 'failed' || !isNonTrivial(option.patch, confirmed)) return;
  const { patch, stopgap } = option;
  const title = stopgap ? `Stopgap: ${option.title}` : option.title;
  const approach = paragraphs(stopgapNotice(stopgap), option.approach);
  await tx.solution.create({
    data: {
      ...{ issueId, title, approach, patch },
      cause: diagnosis?.current.summary ?? '',
      category: diagnosis?.category,
      files: [...new Set(parsePatch(patch).map(({ path }) => path))],
    },
  });
}
