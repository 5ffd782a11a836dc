import { Check } from 'lucide-react';
import { useState } from 'react';
import { CheckField } from '@/components/ui/check-field';
import { ConfirmDialog } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import { Prose, Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Option } from '@/lib/contracts/option';
import type { ApprovalRule } from '@/lib/domain/vocabulary';
import { Cautions } from './cautions';
import { useIsOwn } from './use-is-own';

const RULE_WORDS: Record<ApprovalRule, string> = {
  low_risk: 'the project’s rule for low-risk fixes',
  speedrun: 'the project’s speedrun rule',
};

function ApprovalDialog({ option, onClose }: { option: Option; onClose: () => void }) {
  const { id, projectName, hotfix } = useIssue();
  const [vouches, setVouches] = useState(false);
  const { checks } = option.fullSuite?.state === 'passed' ? option.fullSuite : option;
  const doubts = checks.filter(({ result, waiver }) => result === 'concern' || waiver);
  const { review } = option;
  const objections = review?.findings.filter(({ serious }) => serious).map(({ text }) => text) ?? [];

  async function approve() {
    if (hotfix?.needsWord && !vouches) throw new Error('Give your word for the cause first, by ticking the box.');
    await call(api.approve, { params: { id }, body: { optionId: option.id } });
    // The push and its branch are shown at the top.
    scrollTo({ top: 0 });
  }

  return (
    <ConfirmDialog
      title={option.stopgap ? 'Approve this stopgap?' : 'Approve this fix?'}
      submitLabel="Approve and push"
      act={approve}
      onClose={onClose}
    >
      <Prose className="font-medium">{option.title}</Prose>
      <Cautions option={option} />
      <p className="text-muted">
        A runner pushes exactly this patch, as one commit on a new branch of {projectName}. Merging it is up to you.
        {hotfix?.productionRef &&
          ` It starts from ${hotfix.productionRef}; a second branch follows for the default branch.`}
      </p>
      {option.fullSuite && option.fullSuite.state !== 'passed' && (
        <Notice tone="warn" title="It has passed only the smoke tests">
          The full suite runs on, and this page will say if it fails.
        </Notice>
      )}
      {doubts.length > 0 && (
        <Notice tone="warn" title="Its proof passed with concerns">
          <Sentence>{doubts.map(({ summary }) => summary).join('\n')}</Sentence>
        </Notice>
      )}
      {review && (review.verdict !== 'solid' || objections.length > 0) && (
        <Notice tone="warn" title={`${review.author} has objections`}>
          <Sentence>{[review.summary, ...objections].join('\n')}</Sentence>
        </Notice>
      )}
      {!review && <p className="text-muted">Nobody has reviewed it, so yours is the only judgement.</p>}
      {hotfix?.needsWord && (
        <CheckField
          label="I give my word for the cause"
          hint={`${hotfix.needsWord} The trail records your word.`}
          value={vouches}
          onChange={setVouches}
        />
      )}
    </ConfirmDialog>
  );
}

/** Who approved an option, or the button to do so. */
export function Approval({ option }: { option: Option }) {
  const { options, secondPerson } = useIssue();
  const own = useIsOwn(option);
  const approves = useCan('approve');
  if (option.approval) {
    return (
      <p className="mr-auto flex items-center gap-2">
        <Check className="text-good" />
        <span>
          Approved by {option.approval.rule ? RULE_WORDS[option.approval.rule] : option.approval.by},{' '}
          <Time at={option.approval.at} />
        </span>
      </p>
    );
  }
  if (option.reviewing) return <p className="text-muted">It can be approved once its review is in.</p>;
  const isBeingRevised = options.some(
    ({ author, replaces, proof }) => author.kind === 'person' && replaces === option.id && proof === 'pending',
  );
  if (isBeingRevised && option.proof === 'passed' && !option.decision)
    return <p className="text-muted">It stays on offer if its revision fails.</p>;
  if (!approves || !option.approvable) return null;
  if (secondPerson && own) return <p className="text-muted">In this project, someone else must approve your patch.</p>;
  const hasBetter = options.some(({ recommended, approvable }) => recommended && approvable);
  const preferred = option.recommended || !(hasBetter || option.stopgap || option.rejectedBefore);
  return (
    <DialogButton
      variant={preferred ? 'primary' : 'secondary'}
      icon={Check}
      label={option.stopgap ? 'Approve this stopgap' : 'Approve this fix'}
    >
      {(close) => <ApprovalDialog option={option} onClose={close} />}
    </DialogButton>
  );
}
