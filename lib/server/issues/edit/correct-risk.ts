import { RiskFields } from '@/lib/contracts/standing';
import type { RiskCorrection } from '@/lib/contracts/steering';
import type { Caller } from '@/lib/server/identity/caller';
import { correctionsOf, refreshSeverity } from '@/lib/server/workflow/risk';
import { addToTrail } from '@/lib/server/workflow/trail';
import { changeIssue } from './change-issue';

const spoken = (name: string | number) =>
  String(name).replace(/[A-Z]|_(?=\w)/g, (mark) => (mark === '_' ? ' ' : ` ${mark.toLowerCase()}`));

export function correctRisk(caller: Caller, id: string, change: RiskCorrection) {
  return changeIssue(caller, id, async (tx, issue) => {
    const row = await tx.issue.findUniqueOrThrow({ where: { id }, select: { riskCorrections: true } });
    const corrections = new Map<string, { value: string | number; source: string }>(Object.entries(correctionsOf(row)));
    const said = [];
    for (const key of RiskFields.keyof().options) {
      const value = change[key];
      if (value === undefined) continue;
      if (value === null) corrections.delete(key);
      else corrections.set(key, { value, source: `Set by ${caller.name}` });
      said.push(`${spoken(key)}: ${value === null ? 'as assessed' : spoken(value)}`);
    }
    if (said.length === 0) return;
    await tx.issue.updateMany({ where: { id }, data: { riskCorrections: Object.fromEntries(corrections) } });
    const finding = `The severity is ${await refreshSeverity(tx, id)} (${said.join('; ')}).`;
    await addToTrail(tx, issue, { check: 'Corrected the assessment', finding });
  });
}
