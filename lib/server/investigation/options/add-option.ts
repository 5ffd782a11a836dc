import { ApiError } from '@/lib/contracts/errors';
import type { NewPatch } from '@/lib/contracts/steering';
import { normalizePatch } from '@/lib/domain/patch';
import { personBehind, type Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { sha256 } from '@/lib/server/platform/crypto';
import type { Tx } from '@/lib/server/platform/db';
import { advance } from '@/lib/server/workflow/advance';
import { withIssue } from '@/lib/server/workflow/lock-issue';
import { inheritMarks } from './inherit-marks';

export function readPatch(given: string): string {
  const read = normalizePatch(given);
  if ('problem' in read) throw new ApiError('invalid', read.problem);
  return read.patch;
}

type Author = { authorId: string | null; authorName: string };

export const storePersonsOption = async (tx: Tx, issueId: string, option: Author & NewPatch) =>
  tx.option.create({
    data: {
      ...option,
      ...(await inheritMarks(tx, issueId, option.patch)),
      issueId,
      authorKind: 'person',
      hash: sha256(option.patch),
      changes: [],
    },
    select: { id: true },
  });

const authorOf = (caller: Caller): Author => ({ authorId: personBehind(caller), authorName: caller.name });

export function addOption(caller: Caller, issueId: string, given: NewPatch) {
  return withIssue(caller, issueId, async (tx, issue) => {
    const { title, patch, replaces } = given;
    const option = await storePersonsOption(tx, issueId, { ...authorOf(caller), ...given, patch: readPatch(patch) });
    const note = { check: replaces ? 'Revised an option with a patch' : 'Supplied a patch', finding: title };
    await advance(tx, issue, { type: 'option_added', optionId: option.id, replaces }, note);
    return option;
  });
}

export type OfferedBranch = Author & { title: string; branch: string };

/** The app cannot read a repository, so the option comes into being once a runner has. */
export function offerBranch(caller: Caller, issueId: string, { title, branch }: { title: string; branch: string }) {
  const input: OfferedBranch = { ...authorOf(caller), title, branch };
  return changeIssue(caller, issueId, (tx, issue) =>
    advance(
      tx,
      issue,
      { type: 'job_requested', phase: 'fetch' },
      { check: 'Offered a branch', finding: branch },
      input,
    ),
  );
}
