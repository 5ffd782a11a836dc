import type { Issue } from '@/lib/contracts/issue';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { bullets, checklist, code, facts, place, quote, section, text, warning } from './blocks';
import { rootCause } from './cause-sections';
import { approvalLine, docsToUpdate, measures, proof, review, testsOf } from './fix-sections';
import { duplicates, hotfix, nextStepLine, regressions } from './outcome-sections';
import { chosenOption, fixLine, reproductionLine } from './sections';

const unchecked = (texts: string[]) => checklist(texts.map((text) => ({ done: false, text })));

export function pullRequestText(issue: Issue) {
  const option = chosenOption(issue);
  const { diagnosis, forensic } = issue;
  const byHand = [
    ...(option?.stopgap ? ['Decide whether what the stopgap takes away can be spared until there is a full fix.'] : []),
    ...(forensic ? ['Confirm where the bug was seen that it is gone, since no reproducer can.'] : []),
    ...(option?.checks ?? []).filter(({ result }) => result === 'concern').map(({ summary }) => summary),
    ...(diagnosis?.blastRadius ?? [])
      .filter(({ role, file }) => role !== 'fix_here' && !isDocPath(file) && !isTestPath(file))
      .map((file) => `${place(file)}: ${file.note}`),
  ];
  const docs = [
    ...docsToUpdate(issue, option).map((file) => `${place(file)}: ${file.note}`),
    ...(diagnosis?.level === 'spec' ? ['The specification, which is where the fault lies.'] : []),
    ...(diagnosis?.level === 'missing_spec' ? ['A specification of this behaviour, which has none.'] : []),
  ];
  return [
    section('Summary', [
      warning(stopgapNotice(option?.stopgap)),
      warning(issue.nextStep.alarm && nextStepLine(issue)),
      facts(
        ['Reproduction', reproductionLine(issue)],
        ['Fix', fixLine(issue)],
        ['Approved', option && approvalLine(option)],
      ),
    ]),
    rootCause(issue),
    section(
      'Change',
      option ? [text(option.title), quote(option.approach), facts(...measures(option))] : [],
      'No fix has been chosen.',
    ),
    option && section('Tests', [bullets(testsOf(option).map(code))], 'The patch brings no test.'),
    option && section('Proof', proof(issue, option)),
    option && section('Review', review(option), 'Nobody has reviewed it.'),
    hotfix(issue),
    regressions(issue),
    duplicates(issue),
    section('To check by hand', [unchecked(byHand)], 'The proof and the file map point to nothing.'),
    section('Docs to update', [unchecked(docs)], 'None was found that mentions the faulty code.'),
  ];
}
