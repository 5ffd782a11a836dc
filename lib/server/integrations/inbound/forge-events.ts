/** What each thing that happens on a forge means to Inquest, whichever forge tells of it. */
import { COMMAND, hasCommand, type PullState } from '@/lib/domain/integrations/kinds';
import type { ForgeUser } from '../forges/forge';
import { isSameName, type HookEvent, type Subscription } from './hook';

export const elsewhere = (repository: string, { repository: own }: Subscription): HookEvent | null =>
  isSameName(repository, own)
    ? null
    : { subject: `An event of ${repository}`, ignored: `This integration is for ${own}.` };

export function labelled(number: number, labels: string[], sender: ForgeUser, { label }: Subscription): HookEvent {
  const subject = `${sender.name} labelled or changed #${number}`;
  return labels.some((name) => isSameName(name, label))
    ? { subject: `${sender.name} labelled #${number}`, task: { type: 'file_issue', number, sender } }
    : { subject, ignored: `It did not add the label “${label}”.` };
}

export function commented(number: number, comment: string, sender: ForgeUser): HookEvent {
  const subject = `${sender.name} commented on #${number}`;
  return hasCommand(comment)
    ? { subject, task: { type: 'file_issue', number, sender } }
    : { subject, ignored: `No line of it starts with ${COMMAND}.` };
}

export function pushed(ref: string, { branch, productionRef }: Subscription): HookEvent {
  const name = ref.replace(/^refs\/\w+\//, '');
  const subject = `Push to ${name}`;
  return branch === null || ref === `refs/heads/${branch}` || name === productionRef
    ? { subject, task: { type: 'watch_branch' } }
    : {
        subject,
        ignored: productionRef ? `Only ${branch} and ${productionRef} are watched.` : `Only ${branch} is watched.`,
      };
}

export function pullMoved(label: string, branch: string, state: PullState, isFromFork: boolean): HookEvent {
  const subject = `${label} was ${state === 'open' ? 'reopened' : state}`;
  return isFromFork
    ? { subject, ignored: 'It comes from a fork.' }
    : { subject, task: { type: 'note_pull', branch, label, state } };
}
