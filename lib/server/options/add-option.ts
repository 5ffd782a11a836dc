import { ApiError } from '@/lib/contracts/errors';
import { normalizePatch } from '@/lib/domain/patch';
import type { Caller } from '../auth/caller';
import { sha256 } from '../crypto';
import { db } from '../db';
import { advance } from '../workflow/advance';
import { lockIssue } from '../workflow/lock-issue';

export function addOption(caller: Caller, issueId: string, { title, patch: given }: { title: string; patch: string }) {
  return db().$transaction(async (tx) => {
    const issue = await lockIssue(tx, caller.teamId, issueId);
    const read = normalizePatch(given);
    if ('problem' in read) throw new ApiError('invalid', read.problem);
    const { patch } = read;
    const author = { authorKind: 'person', authorId: caller.userId, authorName: caller.name } as const;
    const option = await tx.option.create({
      data: { ...author, issueId, title, approach: '', patch, hash: sha256(patch), changes: [] },
      select: { id: true },
    });
    const note = { actor: caller.name, check: 'Supplied a patch', finding: title };
    await advance(tx, issue, { type: 'option_added', optionId: option.id }, note);
    return option;
  });
}
