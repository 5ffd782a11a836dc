import { ConfirmDialog } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { call } from '@/lib/client/call';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Runner } from '@/lib/contracts/team-runners';
import { HOW_TO_GET_A_SANDBOX } from '@/lib/domain/runners/unconfined';

const EXPOSURE = 'can read and change all that the runner can, its token and git credentials included';

const CHOICES = {
  allow: {
    label: 'Allow without a sandbox',
    question: (name: string) => `Run project code on ${name} without a sandbox?`,
    effect: `Your projects’ code, and every reproducer and patch that a member supplies, ${EXPOSURE}. You can withdraw this here.`,
    endpoint: api.allowUnconfined,
  },
  withdraw: {
    label: 'Withdraw',
    question: (name: string) => `Stop running project code on ${name}?`,
    effect: 'Its jobs are stopped, and wait for another runner.',
    endpoint: api.forbidUnconfined,
  },
};

function ChoiceButton({ runner: { id, name }, choice }: { runner: Runner; choice: keyof typeof CHOICES }) {
  const { label, question, effect, endpoint } = CHOICES[choice];
  return (
    <DialogButton small label={label}>
      {(close) => (
        <ConfirmDialog
          title={question(name)}
          submitLabel={label}
          act={() => call(endpoint, { params: { id } })}
          onClose={close}
        >
          <p>{effect}</p>
        </ConfirmDialog>
      )}
    </DialogButton>
  );
}

/** What a runner with no sandbox does about projects' code, and the owner's say in that. */
export function NoSandbox({ runner }: { runner: Runner }) {
  const { projectCode, allowedBy } = runner;
  const administers = useCan('administer');
  if (projectCode === 'sandboxed') return null;
  const refused = projectCode === 'refused';
  const choice = refused ? 'allow' : 'withdraw';
  const decides = administers && projectCode !== 'allowed_by_setting';
  return (
    <div className="pt-1">
      <Notice
        tone="warn"
        title={refused ? 'It runs no project’s code' : 'It runs project code unconfined'}
        action={decides && <ChoiceButton runner={runner} choice={choice} />}
      >
        {refused && `Without a sandbox, that code ${EXPOSURE}. ${administers ? '' : 'An owner can allow it here. '}`}
        {projectCode === 'allowed_in_app' && `${allowedBy} allowed that. `}
        {projectCode === 'allowed_by_setting' && <Sentence>{'It was started with `INQUEST_SANDBOX=none`. '}</Sentence>}
        <Sentence>{HOW_TO_GET_A_SANDBOX}</Sentence>
      </Notice>
    </div>
  );
}
