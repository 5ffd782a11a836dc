import type { Delivery, Integration } from '@/lib/server/generated/client';
import { fileAlert } from '../inbound/file-alert';
import { fileRequestedIssue } from '../inbound/file-forge-issue';
import { checkPull, notePull, watchBranch } from '../inbound/follow-merge';
import { comment } from '../outbound/comment';
import { openPull } from '../outbound/open-pull';
import { deliverMessage } from '../outbound/post-message';
import type { Performer, Task } from '../deliveries/task';

const PERFORMERS: { [Type in Task['type']]: Performer<Type> } = {
  file_issue: fileRequestedIssue,
  file_alert: fileAlert,
  watch_branch: watchBranch,
  note_pull: notePull,
  open_pull: openPull,
  check_pull: checkPull,
  comment,
  message: deliverMessage,
};

const taskOf = ({ task }: Delivery) => task as unknown as Task;

/** The others need not wait while the service limits its rate. */
export const callsService = (delivery: Delivery) =>
  !['file_alert', 'watch_branch', 'note_pull'].includes(taskOf(delivery).type);

export function performTask(integration: Integration, delivery: Delivery) {
  const task = taskOf(delivery);
  return (PERFORMERS[task.type] as Performer<Task['type']>)(task, integration, delivery);
}
