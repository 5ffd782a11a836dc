import type { Caller } from '../auth/caller';
import { asId, found } from '../db';
import { changeIssue } from '../issues/change-issue';
import { advance } from '../workflow/advance';

/** The approval names the patch by its hash. The issue's lock makes two at once into one approval and one refusal. */
export function approveOption(caller: Caller, issueId: string, optionId: string) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const where = { id: asId(optionId, 'option'), issueId };
    const option = found(
      await tx.option.findUnique({ where, select: { id: true, title: true, hash: true } }),
      'option',
    );
    const note = {
      actor: caller.name,
      check: 'Approved a fix',
      finding: `${option.title} (patch ${option.hash.slice(0, 12)})`,
    };
    await advance(tx, issue, { type: 'approved', optionId: option.id }, note);
    await tx.approval.create({
      data: { issueId, optionId: option.id, userId: caller.userId, by: caller.name, patchHash: option.hash },
    });
  });
}
