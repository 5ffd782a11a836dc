import type { IssueCorrection } from '@/lib/contracts/steering';
import { gateProblem } from '@/lib/domain/issues/intake-gate';
import { changesSubstance } from '@/lib/domain/issues/report-change';
import { cleanScript, suppliedReproducer } from '@/lib/domain/investigation/reproducer-script';
import { heldAtGate } from '@/lib/domain/workflow/state';
import type { Caller } from '@/lib/server/identity/caller';
import type { Tx } from '@/lib/server/platform/db';
import { reportOf } from '@/lib/server/platform/read-columns';
import { advance } from '@/lib/server/workflow/advance';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { dropExample } from '@/lib/server/workflow/store-workflow';
import { frozenReproducer } from '../evidence/frozen-reproducer';
import { changeIssue } from './change-issue';

/** The script that is in use already asks for nothing new. One that has not shown the bug is given another run. */
async function wantsRun(tx: Tx, { id, workflow }: LockedIssue, earlier: string | null, given: string | null) {
  if (given === null) return earlier !== null;
  if (workflow.forensic || (!workflow.completed && workflow.stop)) return true;
  const inUse = (await frozenReproducer(tx, id))?.script ?? earlier;
  return given !== earlier && given !== (inUse && cleanScript(inUse));
}

/** An empty `reproducer` or `command` removes the one that was supplied. */
export function correctIssue(caller: Caller, id: string, { reproducer: script, command, ...fields }: IssueCorrection) {
  const supplies = script !== undefined || command !== undefined;
  const reproducer = supplies ? suppliedReproducer({ reproducer: script, command }) : undefined;

  return changeIssue(caller, id, async (tx, issue) => {
    const include = { answers: true };
    const before = await tx.issue.findUniqueOrThrow({ where: { id }, include });
    // A script takes the place of what was said in the editor.
    if (reproducer) await dropExample(tx, id);
    const row = await tx.issue.update({ where: { id }, data: { ...fields, reproducer }, include });
    const report = reportOf(row);
    const startsOver =
      heldAtGate(issue.workflow) ||
      changesSubstance(reportOf(before), report) ||
      (reproducer !== undefined && (await wantsRun(tx, issue, before.reproducer, reproducer)));
    if (!startsOver) {
      const finding = 'Nothing that the investigation reads has changed, so its findings stand.';
      return advance(tx, issue, { type: 'edited' }, { check: 'Saved the report', finding });
    }
    // The new words are to be read, unless what was said in the editor has shown the bug.
    const keepsExample = row.example !== null && issue.workflow.completed !== null && !issue.workflow.forensic;
    if (!keepsExample) await dropExample(tx, id);
    const problem = gateProblem(report, row.reproducer !== null || keepsExample);
    const changed = [...Object.keys(fields), ...(supplies ? ['reproducer'] : [])].join(', ') || 'nothing';
    const note = { check: 'Corrected the report', finding: problem ?? `Given anew: ${changed}.` };
    await advance(tx, issue, { type: 'corrected', gateProblem: problem }, note);
  });
}
