import { ApiError } from '@/lib/contracts/errors';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { hotfixConfidenceWarning } from '@/lib/domain/workflow/lanes';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { advance } from '@/lib/server/workflow/advance';
import { findOption, wrote } from './find-option';

/** The issue's lock makes two at once into one approval and one refusal. */
export function approveOption(caller: Caller, issueId: string, optionId: string) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const option = await findOption(tx, issueId, optionId);
    if (issue.workflow.rules.secondPerson && wrote(caller, option)) {
      throw new ApiError('forbidden', 'In this project, a patch must be approved by someone other than its author.');
    }
    const doubt = hotfixConfidenceWarning(issue.workflow);
    const caveats = [doubt && `${doubt} It goes ahead on their word.`, stopgapNotice(option.stopgap)].filter(Boolean);
    const finding = `${option.title} (patch ${option.hash.slice(0, 12)})${caveats.length > 0 ? `. ${caveats.join(' ')}` : ''}`;
    await advance(tx, issue, { type: 'approved', optionId: option.id }, { check: 'Approved a fix', finding });
  });
}
