import type { Hotfix, Standing, TargetCheck } from '@/lib/contracts/standing';
import { rollbackPlan } from '@/lib/domain/investigation/rollback';
import type { Target } from '@/lib/domain/vocabulary';
import { isApprovable } from '@/lib/domain/workflow/agent-tasks';
import { decideByRules } from '@/lib/domain/workflow/approval-rules';
import { expectedOn } from '@/lib/domain/workflow/branch-events';
import { hotfixConfidenceWarning, worksOnProduction } from '@/lib/domain/workflow/lanes';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Note } from '@/lib/server/generated/client';
import { pick } from '@/lib/server/platform/pick';
import { viewRisk } from '@/lib/server/workflow/risk';
import { lastBranchCheck } from '../evidence/branch-checks';
import type { RunsNamed } from '../evidence/run-summary';
import { placeOf, type IssueRow } from './issue-row';
import { viewChecks } from './view-options';

type Turn = NonNullable<Standing['resolution']>;

const viewTurn = ({ commit, runIds, ...turn }: IssueRow['turns'][number], runs: RunsNamed): Turn => ({
  ...pick(turn, 'at', 'head'),
  commit: commit as Turn['commit'],
  runs: runs(runIds),
});

export const viewNote = (note: Note) => ({
  ...pick(note, 'id', 'kind', 'text', 'attachmentIds', 'createdAt'),
  author: note.authorName,
  at: placeOf(note),
});

function viewTarget(row: IssueRow, { gone }: Workflow, target: Target, runs: RunsNamed): TargetCheck {
  const clearance = gone[target];
  if (clearance) return { target, bug: 'gone', head: clearance.head, problem: null, runs: runs(clearance.runIds) };
  const { head, reading, problem } = lastBranchCheck(row, target);
  return { target, bug: reading === 'present' ? 'present' : 'unknown', head, problem, runs: [] };
}

function viewHotfix(row: IssueRow, workflow: Workflow, resolution: Turn | null, runs: RunsNamed): Hotfix | null {
  if (workflow.lane !== 'hotfix') return null;
  const { rules, port, approval, options } = workflow;
  const optionId = approval?.optionId ?? options.find((option) => isApprovable(workflow, option))?.id;
  const option = row.options.find(({ id }) => id === optionId);
  const { fix } = row;
  const watchEnd = resolution && Date.parse(resolution.at) + rules.method.hotfixWatchHours * 3_600_000;
  return {
    productionRef: rules.productionRef,
    targets: expectedOn(workflow, 'production')
      ? [viewTarget(row, workflow, 'production', runs), viewTarget(row, workflow, 'default', runs)]
      : [],
    needsWord: approval ? null : hotfixConfidenceWarning(workflow),
    port:
      option && port !== 'none'
        ? {
            state: port,
            branch: fix?.portBranch ?? null,
            commit: fix?.portCommit ?? null,
            checks: viewChecks(row, option, 'port', runs),
          }
        : null,
    rollback: option?.provenOn
      ? rollbackPlan({
          patch: option.patch,
          base: option.provenOn,
          commit: fix?.commit ?? null,
          procedure: rules.rollback,
        })
      : [],
    watchUntil: watchEnd ? new Date(watchEnd).toISOString() : null,
  };
}

/** `pinned`: a steady reproducer, and a cause that is known with high confidence. */
export function viewStanding(row: IssueRow, workflow: Workflow, pinned: boolean, runs: RunsNamed): Standing {
  const { watchedOn, watchReading, duplicateOf, duplicateRunIds } = row;
  const last = row.turns.at(-1);
  const resolution = last?.to === 'absent' && row.status === 'resolved' ? viewTurn(last, runs) : null;
  const ruling = row.status === 'awaiting_approval' ? decideByRules(workflow) : null;
  const incidentId = row.incident?.id ?? null;
  const isAboutBranch = workflow.shipped || !worksOnProduction(workflow);
  return {
    risk: viewRisk(row, pinned),
    notes: row.notes.map(viewNote),
    forensic: workflow.forensic ? { by: row.forensicBy ?? '', reason: row.forensicReason ?? '' } : null,
    ruling: ruling && { rule: ruling.rule, objections: ruling.objections },
    secondPerson: workflow.rules.secondPerson,
    hotfix: viewHotfix(row, workflow, resolution, runs),
    lastCheck: isAboutBranch && watchedOn && watchReading ? { head: watchedOn, reading: watchReading } : null,
    resolution,
    regressions: row.turns
      .filter(({ to }) => to === 'present')
      .map((turn) => {
        const { earlierCause, earlierBranch: branch, earlierCommit: commit } = turn;
        return {
          ...viewTurn(turn, runs),
          incidentId,
          earlierCause,
          earlierFix: branch && commit ? { branch, commit } : null,
        };
      }),
    duplicateOf: duplicateOf && { ...duplicateOf, proven: duplicateRunIds.length > 0, runs: runs(duplicateRunIds) },
    duplicates: row.duplicates.map(({ duplicateRunIds: proof, ...link }) => ({ ...link, proven: proof.length > 0 })),
    batch: row.batch,
    incidentId,
  };
}
