import type { IssueCorrection } from '@/lib/contracts/steering';
import { gateProblem } from '@/lib/domain/intake-gate';
import { suppliedReproducer } from '@/lib/domain/reproducer-script';
import type { Caller } from '../auth/caller';
import { advance } from '../workflow/advance';
import { changeIssue } from './change-issue';
import { reportOf } from './issue-row';

/** An empty `reproducer` or `command` removes the one that was supplied. */
export function correctIssue(caller: Caller, id: string, { reproducer: script, command, ...fields }: IssueCorrection) {
  const supplies = script !== undefined || command !== undefined;
  const reproducer = supplies ? suppliedReproducer({ reproducer: script, command }) : undefined;

  return changeIssue(caller, id, async (tx, issue) => {
    const row = await tx.issue.update({ where: { id }, data: { ...fields, reproducer }, include: { answers: true } });
    const report = reportOf(row);
    const problem = gateProblem(report, row.reproducer !== null);
    const changed = [...Object.keys(fields), ...(supplies ? ['reproducer'] : [])].join(', ') || 'nothing';
    const note = { actor: caller.name, check: 'Corrected the report', finding: problem ?? `Given anew: ${changed}.` };
    await advance(tx, issue, { type: 'corrected', gateProblem: problem }, note);
  });
}
