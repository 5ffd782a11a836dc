import { CircleX, Ellipsis, FileDiff, Undo2 } from 'lucide-react';
import { useState } from 'react';
import { PatchDialog } from '@/components/investigation/steering/patch-dialog';
import { useSteering } from '@/components/investigation/steering/steering';
import { TextDialog } from '@/components/investigation/steering/text-dialogs';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { useIssue } from '@/lib/client/current-issue';
import type { Option } from '@/lib/contracts/option';

/** What can be done with an option, beside approving it. */
export function OtherChoices({ option }: { option: Option }) {
  const { nextStep, agentWork } = useIssue();
  const { offered } = useSteering();
  const [choice, setChoice] = useState<'revise' | 'reject' | 'replace' | null>(null);
  if (!offered.includes('patch') || option.proof === 'pending') return null;
  const decidable = nextStep.accepts.includes('decision') && option.proof === 'passed' && !option.decision;
  const close = () => setChoice(null);
  const reviser = agentWork?.agent ? `${agentWork.agent.name} writes a revision` : 'It waits for a revised patch';
  return (
    <>
      <Menu
        trigger={
          <Button variant="quiet" icon={Ellipsis}>
            Other choices
          </Button>
        }
      >
        <MenuItem icon={FileDiff} onSelect={() => setChoice('replace')}>
          Revise it yourself
        </MenuItem>
        {decidable && (
          <>
            <MenuItem icon={Undo2} onSelect={() => setChoice('revise')}>
              Ask for a revision
            </MenuItem>
            <MenuItem icon={CircleX} onSelect={() => setChoice('reject')}>
              Reject
            </MenuItem>
          </>
        )}
      </Menu>
      {choice === 'replace' && <PatchDialog title="Revise this patch" replaces={option} onClose={close} />}
      {choice === 'revise' && (
        <TextDialog
          name={`revise.${option.id}`}
          title="Ask for a revision"
          description={`${reviser}, and this one can no longer be approved.`}
          submitLabel="Send it back"
          field={{ name: 'reason', label: 'What should change', rows: 3 }}
          toBody={(reason) => ({ action: 'revise', optionId: option.id, reason })}
          onClose={close}
        />
      )}
      {choice === 'reject' && (
        <TextDialog
          name={`reject.${option.id}`}
          title="Reject this option"
          description="It can no longer be approved. It stays on the issue, with your reason."
          submitLabel="Reject"
          toBody={(reason) => ({ action: 'reject', optionId: option.id, reason })}
          onClose={close}
        />
      )}
    </>
  );
}
