import type { NewHypothesis } from '@/lib/contracts/steering';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { advance } from '@/lib/server/workflow/advance';
import { readPatch } from '../options/add-option';

export function addHypothesis(caller: Caller, id: string, { experiment: given, ...stated }: NewHypothesis) {
  return changeIssue(caller, id, (tx, issue) => {
    const experiment = given.kind === 'patch' ? { ...given, patch: readPatch(given.patch) } : given;
    const note = { check: 'Added a hypothesis', finding: stated.claim };
    return advance(tx, issue, { type: 'job_requested', phase: 'experiment' }, note, {
      author: caller.name,
      hypothesis: { ...stated, experiment },
    });
  });
}
