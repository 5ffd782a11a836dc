import { Check } from 'lucide-react';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm';
import { Opener } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Option } from '@/lib/contracts/option';

function ApprovalDialog({ option, onClose }: { option: Option; onClose: () => void }) {
  const { id, projectName } = useIssue();
  const doubts = option.checks.filter(({ result, waiver }) => result === 'concern' || waiver);
  const { review } = option;
  const objections = review?.findings.filter(({ serious }) => serious).map(({ text }) => text) ?? [];

  async function approve() {
    await call(api.approve, { params: { id }, body: { optionId: option.id } });
    // The push and its branch are shown at the top.
    scrollTo({ top: 0 });
  }

  return (
    <ConfirmDialog title="Approve this fix?" submitLabel="Approve and push" act={approve} onClose={onClose}>
      <p className="font-medium">
        <Sentence>{option.title}</Sentence>
      </p>
      <p className="text-muted">
        A runner pushes exactly this patch, as one commit on a new branch of {projectName}. Merging it is up to you.
      </p>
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
    </ConfirmDialog>
  );
}

/** Who approved an option, or the button to do so. */
export function Approval({ option }: { option: Option }) {
  const { options } = useIssue();
  const approves = useCan('approve');
  if (option.approval) {
    return (
      <p className="mr-auto flex items-center gap-2">
        <Check className="text-good" />
        <span>
          Approved by {option.approval.by}, <Time at={option.approval.at} />
        </span>
      </p>
    );
  }
  if (option.reviewing) return <p className="text-muted">It can be approved once its review is in.</p>;
  if (!approves || !option.approvable) return null;
  const preferred = option.recommended || !options.some(({ recommended, approvable }) => recommended && approvable);
  return (
    <Opener
      button={(open) => (
        <Button variant={preferred ? 'primary' : 'secondary'} icon={Check} onClick={open}>
          Approve this fix
        </Button>
      )}
    >
      {(close) => <ApprovalDialog option={option} onClose={close} />}
    </Opener>
  );
}
